using Mms.Harness.Convergence;
using Mms.Harness.Measuring;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>A claim of the author's own: a number that is measured on each level keeps to a limit.</summary>
internal sealed class QuantityClaim(string name, Func<LevelView, double> measure, Bound bound, double limit)
    : Claim<ErrorMeter>(Views.Errors, CheckNames.Quantity, name)
{
    // Some limits are attained, and then the two sides differ by rounding.
    private const double Attained = 1e-9;

    // Rounding may carry a number past its limit by this share of the limit, or by dust beside the solution.
    private const double Resolution = 1e-3;
    private const double Dust = 1e-6;

    internal override string Statement => $"{Subject} {(bound == Bound.AtMost ? "≤" : "≥")} c";

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings) =>
        base.Conclude(findings) with { IsConstant = true };

    private protected override Finding Examine(ErrorMeter level) =>
        OwnFunction.Test(
            [level], views => measure(views[0]), value => value, (value, floor) => Judge(value, floor, level));

    private Finding Judge(double value, double floor, ErrorMeter level)
    {
        var excess = bound == Bound.AtMost ? value - limit : limit - value;
        var holds = double.IsFinite(value) && excess <= ErrorSample.FloorMargin * floor + Attained * Math.Abs(limit);
        var claimed = $"{(bound == Bound.AtMost ? "at most" : "at least")} {limit.Show("G6")}";
        var message =
            $"{Subject} is {value.Show("G6")}, {(holds ? "against a claim of" : "and the claim is")} {claimed}";
        var finding = new Finding(holds ? Verdict.Pass : Verdict.Fail, message)
        {
            Measured = value,
            Limit = double.IsFinite(limit) ? limit : null,
            Floor = double.IsFinite(floor) ? floor : null,
        };
        if (holds && excess > Resolution * Math.Abs(limit) && excess > Dust * Math.Max(1, level.ErrorIn("max").Size))
        {
            finding = finding with
            {
                Verdict = Verdict.Inconclusive,
                Message = $"{message}; but it moves by {floor.Show("G2")} when the solution is disturbed by its "
                    + "rounding; a function of the level alone, with no jump there, would settle it",
            };
        }
        return IsObservation ? finding : Findings.AgainstABound(finding, limit);
    }
}
