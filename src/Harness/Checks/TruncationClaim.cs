namespace Mms.Harness;

/// <summary>A set of rows.</summary>
public enum Region
{
    /// <summary>The rows that use no boundary value.</summary>
    Inner,

    /// <summary>The rows that use a boundary value.</summary>
    NearBoundary,
}

public abstract partial class Claim
{
    /// <summary>The greatest residual of the exact solution in these rows is O(h^order). Order 0 means that it stays bounded.</summary>
    public static Claim TruncationOrder(double order, Region region) => new TruncationClaim(order, region);
}

internal sealed class TruncationClaim(double claimed, Region region) : Claim(CheckNames.TruncationOrder, Names.Of(region))
{
    // A Taylor expansion has whole powers, so the question is whether the order is p or p − 1.
    private const double Resolution = 0.15;

    private protected override bool MeasuresRegardless => true;

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings)
    {
        var present = findings.Where(finding => finding.Measured is not null).ToList();
        if (present.TrueForAll(finding => finding.Measured <= OrderJudge.FloorMargin * finding.Floor))
        {
            return new(Check, Subject, Verdict.NotApplicable, "The residual in these rows is round-off on every level, so it has no order.")
            {
                Claimed = claimed,
            };
        }
        var judgement = OrderJudge.Judge(OrderClaim.Samples(present, finding => finding.Measured), claimed, Resolution);
        // Beside a curved boundary the maximum depends on how each level happens to cut it, and the mean does not.
        if (judgement.Verdict == Verdict.Inconclusive && judgement.Recent > claimed - 0.5
            && OrderJudge.Judge(OrderClaim.Samples(present, finding => finding.Mean), claimed, Resolution)
                is { Verdict: Verdict.Pass } mean)
        {
            judgement = judgement with
            {
                Verdict = Verdict.Pass,
                Trend = Trend.Ragged,
                Message = $"The greatest residual has order {judgement.Recent.Value.Show("F2")} over the last three levels. Its root mean square is steadier: {mean.Message}",
            };
        }
        else if (judgement.Verdict == Verdict.Inconclusive && StaysUnderItsEnvelope(present, judgement.Orders))
        {
            judgement = judgement with
            {
                Verdict = Verdict.Pass,
                Trend = Trend.Ragged,
                Message = $"The greatest residual scatters (orders {judgement.Orders.Select(order => order.Show("F2")).Listed()}), "
                    + $"and on the finest two levels stays under the C h^{claimed.Show()} that the coarser ones set.",
            };
        }
        return OrderClaim.Qualified(judgement.AsCheck(Check, Subject), present);
    }

    // Only for orders that have fallen well below the claim and come back well above it, which a term of lower order never lets them do.
    private bool StaysUnderItsEnvelope(List<Finding> levels, IReadOnlyList<double> orders)
    {
        var constants = levels.ConvertAll(level => level.Measured / Math.Pow(level.H!.Value, claimed));
        return orders.Count > 3
            && orders.Zip(orders.Skip(1)).TakeLast(2).Any(pair => pair.First < claimed - 0.3 && pair.Second > claimed + 0.3)
            && constants[^2..].Max() <= constants[..^2].Max();
    }

    private protected override Finding Examine(Level level)
    {
        var (greatest, squares, floor, count) = (0.0, 0.0, 0.0, 0);
        for (var i = 0; i < level.Space.Count; i++)
        {
            if (level.System.L.TouchesBoundary(i) == (region == Region.NearBoundary))
            {
                var row = level.Solution.Truncation.At(i);
                // A row with a tiny arm is all rounding, and must not hide the others under its floor.
                var value = Math.Abs(row.Value) > OrderJudge.FloorMargin * row.Floor ? Math.Abs(row.Value) : 0;
                (greatest, floor) = value > greatest || count == 0 ? (value, row.Floor) : (greatest, floor);
                (squares, count) = (squares + value * value, count + 1);
            }
        }
        return count == 0
            ? new(Verdict.Pass, "")
            : new(Verdict.Pass, "") { Measured = greatest, Mean = Math.Sqrt(squares / count), Floor = floor };
    }
}
