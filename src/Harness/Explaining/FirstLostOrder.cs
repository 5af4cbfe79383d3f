using Mms.Harness.Measuring;
using Mms.Harness.Plans;
using Mms.Harness.Refining;
using Mms.Harness.Results;

namespace Mms.Harness.Explaining;

/// <summary>Has the first order that a steady scheme loses diagnosed. The other norms would say the same.</summary>
internal sealed class FirstLostOrder(SchemeEntry entry, Problem problem, Ladder ladder) : IExplainer
{
    private bool hasSpoken;

    public Remark? On(CheckResult order, IReadOnlyList<Measurement> levels)
    {
        // Only a failure has a cause to find.
        if (hasSpoken
            || order is not { Verdict: Verdict.Fail, Trend: Trend.TooLow or Trend.FallingAway, Claimed: { } claimed })
        {
            return null;
        }
        hasSpoken = true;
        var norm = order.Subject == "max" ? Norm.Max : Norm.L2;
        var refinement = entry.Refinement.On(ladder);
        var diagnosis = new SteadyDiagnosis(entry.Bind(problem), problem, refinement, levels.Count, claimed, norm);
        return diagnosis.Find() is { } words ? new(words) { IsDiagnosis = true } : null;
    }
}
