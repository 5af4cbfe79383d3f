using Mms.Harness.Convergence;
using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class NodalClaim() : Claim(CheckNames.NodalExactness, "")
{
    internal override string Statement => "y = u at the nodes";

    private protected override Finding Examine(LinearSystem level)
    {
        var solution = level.OnGrid.Solution;
        var (error, floor) = solution.Measure(Norm.Max);
        var limit = ErrorSample.FloorMargin * floor;
        var resolution = Precision.CoarsestResolution * solution.Truncation.Size;
        var verdict = new Precision(limit, Math.Min(limit, resolution)).Judge(error);
        var worst = Vectors.ArgMax(level.Space.Count, i => Math.Abs(solution.Error[i]));
        var witness = $"the error is {error.Show()} at {level.Space.Describe(worst)}, "
            + $"where rounding explains {floor.Show("G2")}";
        var message = verdict switch
        {
            Verdict.Pass => $"the error, {error.Show("G2")}, is round-off",
            Verdict.Fail => witness,
            _ => $"{witness}; so much could hide a fault, and {Precision.Remedy}",
        };
        return new(verdict, message)
        {
            Measured = error,
            Limit = limit,
            Witness = verdict == Verdict.Fail ? Witness.At(error, ("node", level.Space, worst)) : null,
        };
    }
}
