using Mms.Harness.Convergence;
using Mms.Harness.Discrete;
using Mms.Harness.Judging;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class OrderClaim(double claimed, string subject) : Claim(CheckNames.Order, subject)
{
    private const int LevelsJudged = 3;

    public double Claimed => claimed;

    internal override string Statement => $"‖y − u‖ = O(h^{claimed.Show()})";

    private protected override bool MeasuresRegardless => true;

    /// <summary>
    /// Before the asymptotic range a right scheme can show any order, so levels that miss the hypothesis cannot refute.
    /// </summary>
    public static CheckResult Qualified(CheckResult result, IReadOnlyList<Finding> findings)
    {
        result = result with { Levels = findings };
        if (result.Verdict == Verdict.Pass || result.Trend is Trend.NotFinite or Trend.Exact
            || Reservation(result, findings) is not { } reservation)
        {
            return result;
        }
        return result with
        {
            Verdict = Verdict.Inconclusive,
            NeedsFinerLevels = result.NeedsFinerLevels || result.Verdict == Verdict.Fail,
            Message = $"{result.Message} {reservation}",
        };
    }

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings)
    {
        var judgement = OrderJudge.Judge(ErrorSample.Of(findings, finding => finding.Measured), Claimed);
        return Qualified(judgement.AsCheck(Check, Subject), findings);
    }

    private protected override Finding Examine(LinearSystem level)
    {
        var (error, floor) = level.OnGrid.Solution.Measure(Subject);
        return new(Verdict.Pass, "") { Measured = error, Floor = floor, UnresolvedAt = level.OnGrid.UnresolvedPlace };
    }

    private static string? Reservation(CheckResult result, IReadOnlyList<Finding> findings)
    {
        var early = findings.TakeLast(LevelsJudged).LastOrDefault(finding => finding.Verdict == Verdict.NotApplicable);
        if (early is not null)
        {
            return $"On {early.Where} the claim {early.Message}, so these levels cannot refute it; "
                + "three levels that meet this would settle it, as would finer ones that show the order.";
        }
        if (result.Verdict == Verdict.Fail && findings[^1] is { UnresolvedAt: { } place } finest)
        {
            return $"But {finest.Where} do not resolve the source around {place}, where the residual is greatest. "
                + "Finer levels, or a smoother solution, would settle it.";
        }
        return null;
    }
}
