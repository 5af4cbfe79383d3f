namespace Mms.Numerics;

/// <summary>
/// What is prepared from a square matrix to solve with it: the one seam behind which all methods stand.
/// </summary>
internal interface IFactorization
{
    /// <summary>
    /// Writes the solution into x. An iteration stops once the residual has shrunk by the given factor, and gives NaN
    /// if it stalls; factors take no notice of that factor.
    /// </summary>
    void Solve(double[] b, double[] x, bool transposed, double reduction);
}

internal static class Factorizations
{
    public static double[] Solve(this IFactorization factors, double[] b, bool transposed, double reduction = 1e-8)
    {
        var x = new double[b.Length];
        factors.Solve(b, x, transposed, reduction);
        return x;
    }
}
