namespace Mms.Harness.Judging;

/// <summary>
/// Orders that leave the claim upwards. A lower power of the opposite sign lifts the orders before it sinks them.
/// </summary>
internal sealed class OrderLift(ObservedOrders orders)
{
    /// <summary>Orders this far above the claim belong to a higher power.</summary>
    public const double FarAbove = 0.5;

    // In units of Near. A smaller rise is the drift of orders that have settled.
    private const double LeastClimb = 0.1;

    // In units of Near: the excess at which a climb counts. Orders that come from below may overshoot by more.
    private const double ExcessFromAbove = 0.6;
    private const double ExcessFromBelow = 2;

    // A cancellation doubles the rise with each halving, so a rise that grows by this factor is its start.
    private const double Acceleration = 1.3;

    // In units of Near. A rise that speeds up counts from these smaller sizes of itself and of the excess.
    private const double LeastSpeedingRise = 0.05;
    private const double LeastSpeedingExcess = 0.2;

    // In units of Near. An order this far above the claim has been lifted.
    private const double Lifted = 2;

    // A rise of a whole order in one halving is the error passing through zero.
    private const double RiseOfAPeak = 1;

    // In units of Near. Far above the claim, a cancellation rises by more than the first; and one that speeds up, by
    // more than the second.
    private const double SteadyRise = 3;
    private const double SteadySpeedingRise = 0.25;

    private double Claimed => orders.Claimed;

    private double Near => orders.Near;

    public bool LeavesUpward()
    {
        var wasAbove = orders.Previous > Claimed;
        var climbs = orders.Rise > LeastClimb * Near
            && orders.Excess > (wasAbove ? ExcessFromAbove : ExcessFromBelow) * Near;
        var speedsUp = orders.IsRising
            && orders.Rise > Math.Max(LeastSpeedingRise * Near, Acceleration * (orders.EarlierRise ?? 0));
        var startsToClimb = speedsUp && wasAbove && orders.Excess > LeastSpeedingExcess * Near;
        var isNearThePeak = orders.Excess > Lifted * Near && (WasLiftedAt(^1) || (orders.Count > 2 && WasLiftedAt(^2)));
        var hasJustPeaked = orders.EarlierRise > RiseOfAPeak && orders[^3] > Claimed && orders.Rise < 0
            && orders.Excess > FarAbove;
        return ((climbs || startsToClimb) && !IsSteadyFarAbove()) || isNearThePeak || hasJustPeaked;
    }

    /// <summary>
    /// The error h^p (1 − r), with r ∝ 1/h, has the order p + r/(1 − r). From an excess δ it reaches zero before the
    /// step has shrunk (1 + δ)/δ times. Orders that climb for longer than that are a faster decay, as spectral ones
    /// are.
    /// </summary>
    public bool OutlastsACancellation() => orders.Rise > 0
        && Enumerable.Range(ObservedOrders.FewestForACurve, orders.Count - 2).Any(count =>
        {
            var excess = orders.Finest(count).Min() - Claimed;
            return excess > FarAbove && orders.Span(^count, ^1) > (1 + excess) / excess;
        });

    // From so far above, a cancellation would more than double the excess with each halving.
    private bool IsSteadyFarAbove()
    {
        var speedsUp = orders.IsRising && orders.Rise > orders.EarlierRise && orders.Rise > SteadySpeedingRise * Near;
        return orders.Finest(2).Min() > Claimed + FarAbove && orders.Rise <= SteadyRise * Near && !speedsUp;
    }

    private bool WasLiftedAt(Index index)
    {
        var before = orders[index.GetOffset(orders.Count) - 1];
        var leftTheClaim = before > Claimed - Near && before < Claimed + FarAbove;
        return leftTheClaim && orders.RiseTo(index) > Near && orders[index] > Claimed + Lifted * Near;
    }
}
