using Mms.Harness.Convergence;
using Mms.Harness.Formats;
using Mms.Harness.Judging;
using Mms.Harness.Measuring;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class TruncationClaim(double claimed, Region region)
    : Claim<SchemeErrors>(Views.SteadySolution, CheckNames.TruncationOrder, Names.Of(region))
{
    internal override string Statement => $"max |L u − φ| = O(h^{claimed.Show()})";

    private protected override bool MeasuresRegardless => true;

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings, IReadOnlyList<Measurement> levels)
    {
        var present = findings.Where(finding => finding.Measured is not null).ToList();
        if (present.TrueForAll(finding => finding.Measured <= ErrorSample.FloorMargin * finding.Floor))
        {
            var reason = present.Count == 0
                ? "No level has such rows."
                : "The residual in these rows is round-off on every level, so it has no order.";
            return new(Check, Subject, Verdict.NotApplicable, reason) { Claimed = claimed };
        }
        var greatest = ErrorSample.Of(present, finding => finding.Measured);
        var rules = new ResidualRules(greatest, ErrorSample.Of(present, finding => finding.Mean), present[^1].IsRagged);
        var judgement = OrderJudge.OfRuns.Judge(new(greatest, claimed)
        {
            Levels = [.. levels.Where((_, index) => findings[index].Measured is not null)],
            Unmet = Findings.Unmet(present),
            Reader = rules.Read,
        });
        return judgement.AsCheck(Check, Subject) with { Levels = present };
    }

    private protected override Finding Examine(SchemeErrors level)
    {
        var posed = level.System;
        var ofRegion = Enumerable.Range(0, posed.Space.Count)
            .Where(i => posed.System.L.TouchesBoundary(i) == (region == Region.NearBoundary))
            .ToList();
        var rows = ofRegion.Where(i => !posed.IsSetAside(i) && posed.Problem.IsJudgedAt(posed.Space.PointOf(i)));
        (double Value, double Floor) greatest = default;
        var sumOfSquares = 0.0;
        var count = 0;
        foreach (var row in rows)
        {
            var (residual, floor) = posed.Solution.Truncation.At(row);

            // A row with a tiny arm is all rounding, and must not hide the others under its floor.
            var value = Math.Abs(residual) > ErrorSample.FloorMargin * floor ? Math.Abs(residual) : 0;
            if (value > greatest.Value || count == 0)
            {
                greatest = (value, floor);
            }
            sumOfSquares += value * value;
            count++;
        }
        var finding = new Finding(Verdict.Pass, "")
        {
            IsRagged = posed.Grid is CutGrid,
            SetAside = ofRegion.Exists(posed.IsSetAside) ? posed.SetAside : null,
        };
        return count == 0
            ? finding
            : finding with
            {
                Measured = greatest.Value,
                Mean = Math.Sqrt(sumOfSquares / count),
                Floor = greatest.Floor
            };
    }
}
