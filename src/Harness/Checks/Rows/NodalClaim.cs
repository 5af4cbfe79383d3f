using Mms.Harness.Convergence;
using Mms.Harness.Discrete;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>A scheme says this of its steady solution. A stepper or a study may say it of a run in time.</summary>
internal sealed class NodalClaim(View<SchemeErrors> view) : Claim<SchemeErrors>(view, CheckNames.NodalExactness, "")
{
    internal override string Statement => "y = u at the nodes";

    internal override Claim OfTheRun() => new NodalClaim(Views.Solution).InPlaceOf(this);

    private protected override Finding Examine(SchemeErrors errors)
    {
        var (level, meter) = errors;
        var solution = level.Solution;
        var (error, floor) = meter.ErrorIn(Names.Of(Norm.Max));
        var limit = ErrorSample.FloorMargin * floor;
        var resolution = Precision.CoarsestResolution * solution.Truncation.Size;
        var verdict = new Precision(limit, Math.Min(limit, resolution)).Judge(error);
        var worst = Vectors.ArgMax(level.Space.Count, i => Math.Abs(meter.NodalErrors[i]));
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
