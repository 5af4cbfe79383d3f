namespace Mms.Harness.Discrete;

/// <summary>Solutions for given data: a source at each unknown, then a value at each boundary entry.</summary>
internal static class Responses
{
    /// <summary>The size up to which every unit response, and so the whole inverse, is computed.</summary>
    public const int MostUnknowns = 2500;

    private const double MostNegligible = 1e-4;

    /// <summary>The tolerance of the entries does not excuse a dip that takes half of their digits.</summary>
    public static double PlainDip(LinearSystem level) => Math.Sqrt(level.Precision.Tolerance);

    /// <summary>The share of a response's peak under which a dip that rounding may explain is let pass.</summary>
    public static double NegligibleDip(LinearSystem level) => Math.Min(PlainDip(level), MostNegligible);

    /// <summary>The most by which a row's product with a vector is rounded, beside the sum of its terms.</summary>
    public static double RowRounding(SparseMatrix a, int row) => (a.ColumnsOf(row).Length + 1) * Rounding.Unit;

    public static double[] ToUnit(LinearSystem level, int entry) => To(level, Vectors.Unit(level.Space.Total, entry));

    public static double[] To(LinearSystem level, double[] data)
    {
        var count = level.Space.Count;
        var rightSide = data[..count];
        if (data.AsSpan(count).ContainsAnyExcept(0))
        {
            double[] boundary = [.. new double[count], .. data.AsSpan(count)];
            Vectors.AddMultiple(rightSide, -1, level.System.L.Apply(boundary));
        }
        return level.Solver.Solve(rightSide);
    }
}
