namespace Mms.Numerics;

/// <summary>Solves with one matrix many times.</summary>
internal interface ILinearSolver
{
    double[] Solve(double[] b);

    double[] SolveTransposed(double[] b);

    /// <summary>A solution with no refinement, where a few digits are enough.</summary>
    double[] Estimate(double[] b);

    /// <summary>The fault of a matrix that rounding cannot tell from a singular one, or that is singular.</summary>
    SolveException Singular(string evidence);
}
