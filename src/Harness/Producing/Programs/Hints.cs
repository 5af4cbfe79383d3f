using Mms.Harness.Convergence;
using Mms.Harness.Judging;

namespace Mms.Harness.Producing;

/// <summary>
/// Names the key of the study that may be missing, where errors that do not pass look as if one were.
/// </summary>
internal static class Hints
{
    private const double PlainlyConstant = 0.98;
    private const double Flat = 0.5;

    // Solvers stop at relative tolerances no looser than this.
    private const double LoosestTolerance = 1e-3;

    public static OrderJudgement OfAConstant(OrderJudgement judgement, MeasuredField field, string name)
    {
        if (judgement.Verdict == Verdict.Pass || field.Support.Grid is null || field.ShareOfMean < PlainlyConstant
            || judgement.Orders is not [.., < Flat])
        {
            return judgement;
        }
        return judgement with
        {
            NeedsFinerLevels = false,
            Message =
                $"{judgement.Message} The error is plainly a constant, {field.Mean.Show()}. If {name} is fixed only "
                + $"up to one, say so with up-to-constant = [\"{name}\"] under [problem].",
        };
    }

    /// <summary>Errors that fell at the claimed order, and then stopped at a small value.</summary>
    public static OrderJudgement OfATolerance(OrderJudgement judgement, IReadOnlyList<ErrorSample> samples, double size)
    {
        var orders = judgement.Orders;
        var hasStalled = orders is [_, .., var last] && last < 0.75 * judgement.Claimed
            && orders.SkipLast(1).Max() > 0.9 * judgement.Claimed
            && !samples[^1].IsRoundOff
            && samples[^1].Error < LoosestTolerance * size;
        if (judgement.Verdict == Verdict.Pass || !hasStalled || judgement.Trend == Results.Trend.RoundOff)
        {
            return judgement;
        }
        return judgement with
        {
            Message =
                $"The errors stall near {samples[^1].Error.Show("G2")}. If that is the solver's own tolerance, tighten "
                + $"it, or state it with 'floor', before you refine. {judgement.Message}",
        };
    }
}
