namespace Mms.Numerics;

/// <summary>The factors of a square matrix: the one seam behind which direct solvers stand.</summary>
internal interface IFactorization
{
    double[] Solve(double[] b, bool transposed);
}
