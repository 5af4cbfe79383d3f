using Mms.Harness.Results;
using static Mms.Harness.Judging.OrderLift;

namespace Mms.Harness.Judging;

/// <summary>
/// The ways in which observed orders support a claim. Thresholds are in units of Near, unless they say.
/// </summary>
internal sealed class OrderSupport(ObservedOrders orders, OrderLift lift)
{
    // Two orders that differ by more have not settled, wherever the last one lies.
    private const double Agreement = 5;

    // The gap to the claim halves with the step, so the order before the last may lie this far under it.
    private const double ShortfallBefore = 3;

    // Orders that fall by less than this have settled, and are not closing in from above.
    private const double LeastDescent = 0.5;

    // Falling orders leave the claim if they are under it by the first, and at best end under it by the second.
    private const double ShortfallOfAFall = 0.5;
    private const double ShortfallOfItsLimit = 0.7;

    // Or if the next order, at their pace, lies this far under it.
    private const double ShortfallOfTheNext = 0.6;

    // A plain factor. A lower power doubles the fall with each halving, and scatter must not be taken for much more.
    private const double MostGrowthOfAFall = 3;

    // Rising orders may pass from this far below, if their rises add up to the gap.
    private const double WidestGap = 4;

    // Within this gap any shrinking rise will do.
    private const double NarrowGap = 2;

    // A plain factor. Over a wider gap the rise must shrink as that of h^(p+1) does, to about a half.
    private const double ShrinkingRise = 0.7;

    // A plain order. Orders that gain more in one halving are not nearing a limit, wherever the last one lands.
    private const double MostRise = 1.5;

    // The sum of the rises may miss the claim by this much.
    private const double MissOfTheSum = 0.5;

    // How far orders on an irregular grid scatter: about the claim, and past their earlier range.
    private const double Scatter = 3;

    // Scattered orders that have risen twice, to this far above the claim, are climbing.
    private const double ExcessOfAClimb = 2;

    // A plain order. A greater change in one halving is no scatter.
    private const double MostScatter = 1;

    // A swing that has turned may have gone this far under the claim.
    private const double DepthOfASwing = 2;

    private double Claimed => orders.Claimed;

    private double Near => orders.Near;

    public OrderReading? Find()
    {
        if (lift.OutlastsACancellation() || (StandsAtOrAboveTheClaim() && !LeavesDownward() && !lift.LeavesUpward()))
        {
            return AtOrAbove();
        }
        if (ClosesInFromBelow())
        {
            return Supported(Trend.Settled, $"The order is closing in on the claim from below ({orders}).");
        }
        if (ScattersAbove())
        {
            return Scatters("above");
        }
        return ScattersAbout() ? Scatters("about") : null;
    }

    private static OrderReading Supported(Trend trend, string words) => new(Bearing.Supports, trend, words);

    private OrderReading AtOrAbove()
    {
        if (orders.Excess > FarAbove)
        {
            return Supported(Trend.BetterThanClaimed,
                $"Better than claimed ({orders}). The claim may be too modest, "
                    + "or this solution may hide the leading error.");
        }
        if (orders.Rise > Near)
        {
            return Supported(Trend.Settled, $"The order has reached the claim ({orders}).");
        }
        return orders.Excess > Near && orders.Rise < -LeastDescent * Near
            ? Supported(Trend.Settled, $"The order is closing in on the claim from above ({orders}).")
            : Supported(Trend.Settled, $"The order has settled at {orders.Last.Show("F2")} ({orders}).");
    }

    private OrderReading Scatters(string where) => Supported(Trend.Ragged,
        $"The order scatters {where} the claim, and is {orders.OverLastThree.Show("F2")} over the last three levels "
            + $"({orders}).");

    private bool StandsAtOrAboveTheClaim()
    {
        var agree = Math.Abs(orders.Rise) <= Agreement * Near;
        var staysAbove = orders.Count > 2
            && orders.Finest(ObservedOrders.FewestForACurve).Min() > Claimed + Near
            && orders.Last + orders.Rise > Claimed - Near;
        return orders.Shortfall <= Near && orders.Previous >= Claimed - ShortfallBefore * Near && (agree || staysAbove);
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
        var endsBelow = orders.Shortfall > ShortfallOfAFall * Near && bestLimit < Claimed - ShortfallOfItsLimit * Near;
        var growth = orders.Excess > Near ? Math.Min(orders.Rise / orders.EarlierRise ?? 1, MostGrowthOfAFall) : 1;
        var next = orders.Last + Math.Min(orders.Rise, growth * change);
        return endsBelow || (orders.IsFalling && next < Claimed - ShortfallOfTheNext * Near);
    }

    // Rising by shrinking steps, whose geometric sum closes the gap.
    private bool ClosesInFromBelow()
    {
        if (orders.EarlierRise is not { } earlier || orders.Shortfall <= 0 || orders.Shortfall > WidestGap * Near)
        {
            return false;
        }
        var rise = orders.Rise;
        var shrinks = rise is > 0 and < MostRise
            && rise < (orders.Shortfall <= NarrowGap * Near ? 1 : ShrinkingRise) * earlier;
        return shrinks && orders.Last + rise * rise / (earlier - rise) >= Claimed - MissOfTheSum * Near;
    }

    private bool ScattersAbove()
    {
        var recent = orders.Finest(ObservedOrders.FewestForScatter);
        var hasTurned = orders.Rise > 0 && orders.EarlierRise < 0;
        return hasTurned && recent.Min() > Claimed + FarAbove && orders.Last <= recent[..^1].Max() + Scatter * Near;
    }

    // On irregular grids the orders scatter. An earlier dip that they recovered from shows by how much; so does a swing
    // that has turned.
    private bool ScattersAbout() =>
        orders.Count >= ObservedOrders.FewestForScatter && (IsWithinAnEarlierDip() || HasTurnedBack());

    private bool IsWithinAnEarlierDip()
    {
        var climbs = orders.IsRising && (orders.EarliestRise > 0 || orders.Excess > ExcessOfAClimb * Near);
        var isClose = orders.Shortfall <= Scatter * Near && orders.OverLastThree >= Claimed - Near
            && Math.Abs(orders.Rise) < MostScatter;
        var dips = Enumerable.Range(1, orders.Count - 2)
            .Where(i => orders[i] < orders[i - 1] && orders[i] < orders[i + 1])
            .Select(i => Claimed - orders[i]);
        return !orders.IsFalling && !climbs && isClose && dips.Any(dip => dip > Math.Max(orders.Shortfall, Near));
    }

    private bool HasTurnedBack() => orders[^3] > Claimed + Near
        && orders.Previous >= Claimed - DepthOfASwing * Near
        && orders.Rise > 0
        && orders.Last <= Claimed;
}
