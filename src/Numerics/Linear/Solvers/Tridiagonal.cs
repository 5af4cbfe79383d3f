namespace Mms.Numerics;

/// <summary>A symmetric tridiagonal matrix with no zero beside its diagonal.</summary>
internal sealed class Tridiagonal(List<double> diagonal, List<double> beside)
{
    /// <summary>
    /// The greatest eigenvalue, by bisection, and its unit vector, by inverse iteration from just above.
    /// </summary>
    public (double Value, double[] Vector) Greatest()
    {
        var low = diagonal.Max();
        var high = low + 2 * beside.DefaultIfEmpty().Max(Math.Abs);
        var scale = Math.Max(Math.Abs(low), Math.Abs(high));
        while (high - low > Rounding.Unit * scale)
        {
            var middle = (low + high) / 2;
            if (middle <= low || middle >= high)
            {
                break;
            }
            (low, high) = Pivots(middle) is null ? (middle, high) : (low, middle);
        }
        var vector = Vectors.Of(diagonal.Count, _ => 1);
        var pivots = Pivots(high + 16 * Rounding.Unit * scale);
        for (var sweep = 0; sweep < 3 && pivots is not null; sweep++)
        {
            Solve(pivots, vector, scale);
        }
        return (high, vector);
    }

    // Those of σ − T, which are all positive exactly when σ lies above the spectrum. Null if it does not.
    private double[]? Pivots(double shift)
    {
        var pivots = new double[diagonal.Count];
        for (var i = 0; i < pivots.Length; i++)
        {
            pivots[i] = shift - diagonal[i] - (i > 0 ? beside[i - 1] * (beside[i - 1] / pivots[i - 1]) : 0);
            if (!(pivots[i] > 0))
            {
                return null;
            }
        }
        return pivots;
    }

    private void Solve(double[] pivots, double[] x, double scale)
    {
        for (var i = 1; i < x.Length; i++)
        {
            x[i] += beside[i - 1] / pivots[i - 1] * x[i - 1];
        }
        for (var i = x.Length - 1; i >= 0; i--)
        {
            x[i] = scale / pivots[i] * x[i] + (i + 1 < x.Length ? beside[i] / pivots[i] * x[i + 1] : 0);
        }
        var length = Math.Sqrt(Vectors.Dot(x, x));
        for (var i = 0; i < x.Length; i++)
        {
            x[i] /= length;
        }
    }
}
