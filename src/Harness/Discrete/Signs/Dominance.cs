namespace Mms.Harness.Discrete;

/// <summary>
/// The signs of a monotone scheme: a positive diagonal, and no positive entry off it but for rounding.
/// </summary>
internal sealed class Dominance
{
    public Dominance(Operator l, double tolerance, double[]? dataOfOne = null)
    {
        dataOfOne ??= Vectors.Of(l.From.Total, _ => 1);
        var a = l.Matrix;
        KeepsConstants = l.From.Total > l.From.Count;
        for (var i = 0; i < a.Rows; i++)
        {
            var (sum, size) = a.RowTimes(i, dataOfOne);
            KeepsConstants &= Math.Abs(sum) <= tolerance * size;
            var isWrong = !(a[i, i] > 0);
            foreach (var (j, value) in new Entries(a, i))
            {
                if (j == i || value <= 0)
                {
                    continue;
                }
                if (j < l.From.Values && value <= tolerance * size && MayBeDust(l, i, j, tolerance))
                {
                    Dust.Add((i, j, value));
                    continue;
                }
                isWrong = true;
                PositiveEntries.Add((j, value / size));
            }
            if (isWrong)
            {
                RowsWithWrongSigns.Add(i);
            }
        }
    }

    public List<int> RowsWithWrongSigns { get; } = [];

    /// <summary>The column of each positive entry off the diagonal, and its size beside its row.</summary>
    public List<(int Column, double Size)> PositiveEntries { get; } = [];

    /// <summary>The positive entries that may be the rounding of a zero. They do not count as wrong signs.</summary>
    public List<(int Row, int Column, double Value)> Dust { get; } = [];

    /// <summary>Whether every row, boundary columns included, sums to zero.</summary>
    public bool KeepsConstants { get; }

    /// <summary>The product of the dust with the magnitudes of y, added to a vector.</summary>
    public void AddDustTimes(double[] sums, Func<int, double> y)
    {
        foreach (var (i, j, value) in Dust)
        {
            sums[i] += value * Math.Abs(y(j));
        }
    }

    private static bool MayBeDust(Operator l, int i, int j, double tolerance)
    {
        var a = l.Matrix;
        if (a[i, j] > tolerance * l.TermsBeside(i, j))
        {
            return false;
        }
        // No scaling of rows or columns changes a_ij a_ji/(a_ii a_jj).
        return j >= a.Rows || Math.Abs(a[i, j] / a[i, i] * (a[j, i] / a[j, j])) <= tolerance;
    }
}
