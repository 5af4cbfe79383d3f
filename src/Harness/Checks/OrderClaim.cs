using Mms.Harness.Convergence;
using Mms.Harness.Discrete;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class OrderClaim(double claimed, string subject) : Claim(CheckNames.Order, subject)
{
    public double Claimed => claimed;

    private protected override bool MeasuresRegardless => true;

    /// <summary>Before the asymptotic range a right scheme can show any order, so levels that miss the hypothesis cannot refute.</summary>
    public static CheckResult Qualified(CheckResult result, IReadOnlyList<Finding> findings)
    {
        result = result with { Levels = findings };
        return result.Verdict != Verdict.Pass && result.Trend != Trend.NotFinite
            && findings.TakeLast(3).LastOrDefault(f => f.Verdict == Verdict.NotApplicable) is { } early
            ? result with
            {
                Verdict = Verdict.Inconclusive,
                NeedsFinerLevels = result.NeedsFinerLevels || result.Verdict == Verdict.Fail,
                Message = $"{result.Message} On {early.Cells} cells the claim {early.Message}, so these levels cannot refute it; three levels that meet this would settle it.",
            }
            : result;
    }

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings) =>
        Qualified(OrderJudge.Judge(ErrorSample.Of(findings, finding => finding.Measured), Claimed).AsCheck(Check, Subject), findings);

    private protected override Finding Examine(Level level)
    {
        var (error, floor) = level.OnGrid.Solution.Measure(Names.Parse<Norm>("norm", Subject));
        return new(Verdict.Pass, "") { Measured = error, Floor = floor };
    }
}
