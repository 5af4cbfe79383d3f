using Mms.Harness.Convergence;
using Mms.Harness.Judging;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>The distance of a sharp constant from its limit is an error like any other, and has an order.</summary>
internal sealed class ConstantLimitClaim(Claim constant, string extreme, double limit, double order)
    : Claim(CheckNames.ConstantLimit, $"{constant.Check} {constant.Subject}")
{
    // Eigenvalues are bracketed to a relative 1e-6, and the judge sets aside ten floors.
    private const double Accuracy = 2e-7;

    internal override string Statement => $"{extreme} → {limit.Show("G6")}, as h^{order.Show()}";

    internal override bool IsOfATrend => true;

    internal override View Needs => constant.Needs.IsOfTheGrid ? Views.RefinedOperators : constant.Needs;

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings) => LargeTrend.Conclude(findings, Judged);

    private protected override Finding Examine(Sight sight)
    {
        var claim = IsObservation ? constant.Observed() : constant;
        var finding = claim.Unconditional().With(_ => new() { Time = sight.Time }).Test(sight.Meter);
        return finding.Measured is null ? finding : new(Verdict.Pass, "")
        {
            Measured = finding.Measured,
            Limit = limit,
            Floor = Math.Max(finding.Floor ?? 0, Accuracy * Math.Abs(limit)),
            IsLarge = finding.IsLarge,
        };
    }

    private CheckResult Judged(IReadOnlyList<Finding> findings)
    {
        var examined = findings.Where(finding => finding is { Skipped: null, Measured: not null }).ToList();
        if (examined.Count == 0)
        {
            return base.Conclude(findings);
        }
        var judgement = OrderJudge.OfNumbers.Judge(
            new(ErrorSample.Of(examined, finding => Math.Abs(limit - finding.Measured ?? 0)), order));
        var finest = examined[^1];
        var values = $"On {finest.Cells} cells {extreme} is {finest.Measured?.Show("G6")}, "
            + $"and its limit is {limit.Show("G6")}.";
        var unexamined = findings[^1].Skipped is true
            ? $" Finer levels were not examined: {findings[^1].Message}."
            : "";
        return judgement.AsCheck(Check, Subject) with
        {
            Message = $"{values} {judgement.Message}{unexamined}",
            NeedsFinerLevels = judgement.NeedsFinerLevels && findings[^1].Skipped is null,
            Levels = examined,
            IsConstant = true,
        };
    }
}
