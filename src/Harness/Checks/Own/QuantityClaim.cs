using Mms.Harness.Convergence;
using Mms.Harness.Measuring;
using Mms.Harness.Posing;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>A claim of the author's own: a number that is measured on each level keeps to a limit.</summary>
internal sealed class QuantityClaim(string name, Func<LevelView, double> measure, Bound bound, double limit)
    : Claim<ErrorMeter>(Views.Errors, CheckNames.Quantity, name)
{
    // Some limits are attained, and then the two sides differ by rounding.
    private const double Attained = 1e-9;

    internal override string Statement => $"{Subject} {(bound == Bound.AtMost ? "≤" : "≥")} c";

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings) =>
        base.Conclude(findings) with { IsConstant = true };

    private protected override Finding Examine(ErrorMeter level) =>
        OwnFunction.Test([level], views => measure(views[0]), value => value, Judge);

    private Finding Judge(double value, double floor)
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
        return IsObservation ? finding : Findings.AgainstABound(finding, limit);
    }
}
