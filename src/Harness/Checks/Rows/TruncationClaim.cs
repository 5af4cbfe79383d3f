using Mms.Harness.Convergence;
using Mms.Harness.Discrete;
using Mms.Harness.Formats;
using Mms.Harness.Judging;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class TruncationClaim(double claimed, Region region)
    : Claim(CheckNames.TruncationOrder, Names.Of(region))
{
    // A Taylor expansion has whole powers, so the question is whether the order is p or p − 1.
    private const double Resolution = 0.15;
    private const double ScatterOfTheMean = 5;

    internal override string Statement => $"max |L u − φ| = O(h^{claimed.Show()})";

    private protected override bool MeasuresRegardless => true;

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings)
    {
        var present = findings.Where(finding => finding.Measured is not null).ToList();
        if (present.TrueForAll(finding => finding.Measured <= ErrorSample.FloorMargin * finding.Floor))
        {
            var reason = present.Count == 0
                ? "No level has such rows."
                : "The residual in these rows is round-off on every level, so it has no order.";
            return new(Check, Subject, Verdict.NotApplicable, reason) { Claimed = claimed };
        }
        return OrderClaim.Qualified(Judged(present).AsCheck(Check, Subject), present);
    }

    private protected override Finding Examine(LinearSystem level)
    {
        var posed = level.OnGrid;
        var ofRegion = Enumerable.Range(0, level.Space.Count)
            .Where(i => level.System.L.TouchesBoundary(i) == (region == Region.NearBoundary))
            .ToList();
        var rows = ofRegion.Where(i => !posed.IsSetAside(i) && posed.Problem.IsJudgedAt(level.Space.PointOf(i)));
        (double Value, double Floor) greatest = default;
        var sumOfSquares = 0.0;
        var count = 0;
        foreach (var row in rows)
        {
            var (residual, floor) = level.OnGrid.Solution.Truncation.At(row);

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
            UnresolvedAt = posed.UnresolvedPlace,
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

    // Beside a curved boundary the maximum depends on how each level happens to cut it, and the mean does so far less.
    private OrderJudgement Judged(List<Finding> levels)
    {
        var greatest = OrderJudge.Judge(ErrorSample.Of(levels, finding => finding.Measured), claimed, Resolution);
        var mean = OrderJudge.Judge(ErrorSample.Of(levels, finding => finding.Mean), claimed, Resolution);
        if (levels[^1].IsRagged && greatest.Verdict != Verdict.Pass && greatest.Trend != Trend.NotFinite)
        {
            greatest = BesideACurve(greatest, mean, levels);
        }
        if (greatest.Verdict != Verdict.Inconclusive)
        {
            return greatest;
        }
        if (greatest.Recent is { } recent && recent > claimed - 0.5 && mean.Verdict == Verdict.Pass)
        {
            return Ragged(greatest,
                $"The greatest residual has order {recent.Show("F2")} over the last three levels. "
                + $"Its root mean square is steadier: {mean.Message}");
        }
        if (StaysUnderItsEnvelope(levels, greatest.Orders))
        {
            return Ragged(greatest,
                $"The greatest residual scatters (orders {Listed(greatest)}), "
                + $"and on the finest two levels stays under the C h^{claimed.Show()} that the coarser ones set.");
        }
        return greatest;
    }

    private static string Listed(OrderJudgement judgement) =>
        judgement.Orders.Select(order => order.Show("F2")).Listed();

    private static OrderJudgement Ragged(OrderJudgement judgement, string message) =>
        judgement with { Verdict = Verdict.Pass, Trend = Trend.Ragged, NeedsFinerLevels = false, Message = message };

    // Only the mean can refute here. It scatters too, so it must also have outgrown C h^p by more than its scatter.
    private OrderJudgement BesideACurve(OrderJudgement greatest, OrderJudgement mean, List<Finding> levels)
    {
        var constants = Constants(levels, finding => finding.Mean);
        if (mean.Verdict == Verdict.Fail && constants[^1] > ScatterOfTheMean * constants.Min())
        {
            return greatest.Verdict == Verdict.Fail
                ? greatest
                : mean with
                {
                    Message = "The greatest residual scatters, and its root mean square is steadier: "
                    + $"{mean.Message}"
                };
        }
        return greatest.Verdict != Verdict.Fail ? greatest : greatest with
        {
            Verdict = Verdict.Inconclusive,
            Trend = Trend.Ragged,
            NeedsFinerLevels = true,
            Message = $"The greatest residual has the orders {Listed(greatest)} against a claim of {claimed.Show()}. "
                + "Beside a "
                + "curved boundary it depends on how each level cuts it, so that refutes nothing. "
                + "Finer levels would settle it.",
        };
    }

    private List<double> Constants(List<Finding> levels, Func<Finding, double?> residual) =>
        ErrorSample.Of(levels, residual).ConvertAll(sample => sample.Error / Math.Pow(sample.Step, claimed));

    // Only for orders that have fallen well below the claim and come back well above it, which a term of lower order
    // never lets them do.
    private bool StaysUnderItsEnvelope(List<Finding> levels, IReadOnlyList<double> orders)
    {
        var constants = Constants(levels, finding => finding.Measured);
        var swingsBack = orders.Zip(orders.Skip(1))
            .TakeLast(2)
            .Any(pair => pair.First < claimed - 0.3 && pair.Second > claimed + 0.3);
        return orders.Count > 3 && swingsBack && constants[^2..].Max() <= constants[..^2].Max();
    }
}
