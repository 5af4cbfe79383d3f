using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>The ways in which observed orders support a claim.</summary>
internal sealed class OrderSupport(ObservedOrders orders)
{
    // Orders this far above the claim belong to a higher power.
    private const double FarAbove = 0.5;

    private double Claimed => orders.Claimed;

    private double Near => orders.Near;

    public OrderJudgement? Find()
    {
        if (OutlastsACancellation() || (StandsAtOrAboveTheClaim() && !LeavesDownward() && !LeavesUpward()))
        {
            return AtOrAbove();
        }
        if (ClosesInFromBelow())
        {
            return Pass(Trend.Settled, $"The order is closing in on the claim from below ({orders}).");
        }
        if (ScattersAbove())
        {
            return Scatters("above");
        }
        return ScattersAbout() ? Scatters("about") : null;
    }

    /// <summary>A lower power of the opposite sign lifts the orders before it sinks them.</summary>
    public bool LeavesUpward()
    {
        var wasAbove = orders.Previous > Claimed;
        var climbs = orders.Rise > Near / 10 && orders.Excess > (wasAbove ? 0.6 : 2) * Near;

        var speedsUp = orders.IsRising && orders.Rise > Math.Max(Near / 20, 1.3 * (orders.EarlierRise ?? 0));
        var startsToClimb = speedsUp && wasAbove && orders.Excess > Near / 5;

        var isNearThePeak = orders.Excess > 2 * Near && (WasLiftedAt(^1) || (orders.Count > 2 && WasLiftedAt(^2)));
        var hasJustPeaked = orders.EarlierRise > 1 && orders[^3] > Claimed && orders.Rise < 0
            && orders.Excess > FarAbove;
        return ((climbs || startsToClimb) && !IsSteadyFarAbove()) || isNearThePeak || hasJustPeaked;
    }

    private static OrderJudgement Pass(Trend trend, string message) => new(Verdict.Pass, trend, message);

    private OrderJudgement AtOrAbove()
    {
        if (orders.Excess > FarAbove)
        {
            return Pass(Trend.BetterThanClaimed,
                $"Better than claimed ({orders}). The claim may be too modest, "
                    + "or this solution may hide the leading error.");
        }
        if (orders.Rise > Near)
        {
            return Pass(Trend.Settled, $"The order has reached the claim ({orders}).");
        }
        return orders.Excess > Near && orders.Rise < -Near / 2
            ? Pass(Trend.Settled, $"The order is closing in on the claim from above ({orders}).")
            : Pass(Trend.Settled, $"The order has settled at {orders.Last.Show("F2")} ({orders}).");
    }

    private OrderJudgement Scatters(string where) => Pass(Trend.Ragged,
        $"The order scatters {where} the claim, and is {orders.OverLastThree.Show("F2")} over the last three levels "
            + $"({orders}).");

    private bool StandsAtOrAboveTheClaim()
    {
        var agree = Math.Abs(orders.Rise) <= 5 * Near;
        var staysAbove = orders.Count > 2
            && orders.Finest(3).Min() > Claimed + Near
            && orders.Last + orders.Rise > Claimed - Near;
        return orders.Shortfall <= Near && orders.Previous >= Claimed - 3 * Near && (agree || staysAbove);
    }

    // The error h^p (1 − r), with r ∝ 1/h, has the order p + r/(1 − r). From an excess δ it reaches zero before the
    // step has shrunk (1 + δ)/δ times. Orders that climb for longer than that are a faster decay, such as a spectral
    // one.
    private bool OutlastsACancellation() => orders.Rise > 0 && Enumerable.Range(3, orders.Count - 2).Any(count =>
    {
        var excess = orders.Finest(count).Min() - Claimed;
        return excess > FarAbove && orders.Span(^count, ^1) > (1 + excess) / excess;
    });

    // From so far above, a cancellation would more than double the excess with each halving.
    private bool IsSteadyFarAbove()
    {
        var speedsUp = orders.IsRising && orders.Rise > orders.EarlierRise && orders.Rise > Near / 4;
        return orders.Finest(2).Min() > Claimed + FarAbove && orders.Rise <= 3 * Near && !speedsUp;
    }

    private bool WasLiftedAt(Index index)
    {
        var before = orders[index.GetOffset(orders.Count) - 1];
        var leftTheClaim = before > Claimed - Near && before < Claimed + FarAbove;
        return leftTheClaim && orders.RiseTo(index) > Near && orders[index] > Claimed + 2 * Near;
    }

    private bool LeavesDownward()
    {
        var slowsDown = orders.EarlierRise is { } earlier && !(orders.Rise < earlier && earlier < 0);
        if (orders.Rise >= 0 || slowsDown)
        {
            return false;
        }
        var change = orders.Last - orders.Previous;

        // Even if the fall dies out as h², this is where it ends.
        var bestLimit = orders.Last + change / (Math.Pow(orders.Span(^2, ^1), 2) - 1);
        var endsBelow = orders.Shortfall > 0.5 * Near && bestLimit < Claimed - 0.7 * Near;

        var growth = orders.Excess > Near ? Math.Min(orders.Rise / orders.EarlierRise ?? 1, 3) : 1;
        var next = orders.Last + Math.Min(orders.Rise, growth * change);
        return endsBelow || (orders.IsFalling && next < Claimed - 0.6 * Near);
    }

    // Rising by shrinking steps, whose geometric sum closes the gap.
    private bool ClosesInFromBelow()
    {
        if (orders.EarlierRise is not { } earlier || orders.Shortfall <= 0 || orders.Shortfall > 4 * Near)
        {
            return false;
        }
        var rise = orders.Rise;
        var shrinks = rise > 0 && rise < (orders.Shortfall <= 2 * Near ? 1 : 0.7) * earlier;
        return shrinks && orders.Last + rise * rise / (earlier - rise) >= Claimed - Near / 2;
    }

    private bool ScattersAbove()
    {
        var recent = orders.Finest(4);
        var hasTurned = orders.Rise > 0 && orders.EarlierRise < 0;
        return hasTurned && recent.Min() > Claimed + FarAbove && orders.Last <= recent[..^1].Max() + 3 * Near;
    }

    // On irregular grids the orders scatter. An earlier dip that they recovered from shows by how much; so does a swing
    // that has turned.
    private bool ScattersAbout() => orders.Count > 3 && (IsWithinAnEarlierDip() || HasTurnedBack());

    private bool IsWithinAnEarlierDip()
    {
        var climbs = orders.IsRising && (orders.EarliestRise > 0 || orders.Excess > 2 * Near);
        var isClose = orders.Shortfall <= 3 * Near && orders.OverLastThree >= Claimed - Near
            && Math.Abs(orders.Rise) < 1;
        var dips = Enumerable.Range(1, orders.Count - 2)
            .Where(i => orders[i] < orders[i - 1] && orders[i] < orders[i + 1])
            .Select(i => Claimed - orders[i]);
        return !orders.IsFalling && !climbs && isClose && dips.Any(dip => dip > Math.Max(orders.Shortfall, Near));
    }

    private bool HasTurnedBack() =>
        orders[^3] > Claimed + Near && orders.Previous >= Claimed - 2 * Near && orders.Rise > 0
            && orders.Last <= Claimed;
}
