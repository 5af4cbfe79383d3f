using Mms.Harness.Convergence;

namespace Mms.Harness.Judging;

/// <summary>What a grid convergence index says of a quantity that has no exact value.</summary>
internal static class IndexVerdict
{
    public static Verdict Of(GridConvergence index) => index.Convergence switch
    {
        Approach.Monotone => Verdict.Pass,
        Approach.Divergent => Verdict.Fail,
        _ => Verdict.Inconclusive,
    };
}
