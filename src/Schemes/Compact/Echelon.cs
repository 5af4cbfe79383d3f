namespace Mms.Schemes;

/// <summary>An exact linear system in reduced row echelon form, to which equations are added one by one.</summary>
internal sealed class Echelon(int unknowns)
{
    private readonly SortedDictionary<int, Fraction[]> rowOfPivot = [];

    public enum Outcome { Independent, Redundant, Contradictory }

    /// <summary>The unknowns that the equations settle; the earliest possible ones.</summary>
    public IEnumerable<int> Pivots => rowOfPivot.Keys;

    /// <summary>The solution in which every free unknown is zero.</summary>
    public Fraction[] Solution =>
        [.. Enumerable.Range(0, unknowns).Select(j => rowOfPivot.TryGetValue(j, out var row) ? row[unknowns] : 0)];

    /// <summary>An equation is its coefficients and then its right side.</summary>
    public Outcome Add(Fraction[] equation)
    {
        foreach (var (pivot, pivotRow) in rowOfPivot)
        {
            equation = Without(equation, pivot, pivotRow);
        }
        var lead = Array.FindIndex(equation, entry => !entry.IsZero);
        if (lead < 0)
        {
            return Outcome.Redundant;
        }
        if (lead == unknowns)
        {
            return Outcome.Contradictory;
        }
        var scaled = Array.ConvertAll(equation, entry => entry / equation[lead]);
        foreach (var pivot in Pivots.ToList())
        {
            rowOfPivot[pivot] = Without(rowOfPivot[pivot], lead, scaled);
        }
        rowOfPivot[lead] = scaled;
        return Outcome.Independent;
    }

    // The row less the multiple of the pivot's row that clears a column. Zeros are skipped, as exact work is slow.
    private static Fraction[] Without(Fraction[] row, int column, Fraction[] pivotRow)
    {
        var multiple = row[column];
        if (multiple.IsZero)
        {
            return row;
        }
        return [.. row.Zip(pivotRow, (entry, pivot) => pivot.IsZero ? entry : entry - multiple * pivot)];
    }
}
