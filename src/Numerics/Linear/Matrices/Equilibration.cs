namespace Mms.Numerics;

/// <summary>Factors for rows and columns that make them alike in size. Powers of two scale without rounding.</summary>
internal static class Equilibration
{
    private const int Sweeps = 12;
    private const int LeastExponent = -1000;

    /// <summary>The power of two that brings a size to between 1 and 2.</summary>
    public static double FactorFor(double size) =>
        size > 0 ? Math.ScaleB(1, -Math.Max(Math.ILogB(size), LeastExponent)) : 1;

    /// <summary>Sinkhorn's iteration on the square part, from the scaling that undoes D A D.</summary>
    public static double[] ColumnFactors(SparseMatrix a)
    {
        var factors = Vectors.Of(a.Columns, j => j < a.Rows ? FactorFor(Math.Sqrt(Math.Abs(a[j, j]))) : 0);
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            var sizes = new double[a.Columns];
            for (var i = 0; i < a.Rows; i++)
            {
                var rowSize = a.RowTimes(i, factors).Magnitude;
                foreach (var (j, value) in new Entries(a, i))
                {
                    sizes[j] += Math.Abs(value) * factors[j] / rowSize;
                }
            }
            for (var j = 0; j < a.Rows; j++)
            {
                factors[j] /= sizes[j] > 0 ? sizes[j] : 1;
            }
        }
        return Vectors.Of(a.Rows, j => FactorFor(1 / factors[j]));
    }
}
