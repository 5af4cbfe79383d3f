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
        equation = rowOfPivot.Aggregate(equation, (rest, pivot) => Without(rest, pivot.Key, pivot.Value));
        var lead = Array.FindIndex(equation, entry => !entry.IsZero);
        if (lead < 0 || lead == unknowns)
        {
            return lead < 0 ? Outcome.Redundant : Outcome.Contradictory;
        }
        var scaled = Array.ConvertAll(equation, entry => entry / equation[lead]);
        foreach (var pivot in Pivots.ToList())
        {
            rowOfPivot[pivot] = Without(rowOfPivot[pivot], lead, scaled);
        }
        rowOfPivot[lead] = scaled;
        return Outcome.Independent;
    }

    private static Fraction[] Without(Fraction[] row, int column, Fraction[] pivotRow) =>
        row[column].IsZero ? row : [.. row.Zip(pivotRow, (entry, pivot) => pivot.IsZero ? entry : entry - row[column] * pivot)];
}
