using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>The ways in which observed orders refute a claim.</summary>
internal sealed class OrderRefutation(ObservedOrders orders)
{
    /// <summary>An order this low is no convergence.</summary>
    public const double Stalled = 0.1;

    // Orders above this one are measured less sharply, so the shortfalls below grow with them.
    private const double HighOrder = 4;

    // An error that fell at half its claim, and at least at this order, was converging.
    private const double LeastConvergence = 0.5;

    // An error that grows by this factor is past any scatter between levels.
    private const double GrowthOfABlowUp = 2;

    // A smaller change of the order in one halving is the last digit that is printed.
    private const double LeastFall = 0.01;

    // In units of Near. One low order may be scatter, so the one before must have been low too.
    private const double LowAlready = 4;

    // Orders that are still falling have left the claim for good once they are this far under it.
    private const double ShortfallOfAFall = 0.3;

    // Orders that hardly move are too low at this shortfall, which is most of the half order that a singularity costs.
    private const double ShortfallOfALoss = 0.4;

    // Rising orders can gain this many times their last rise. Two orders show less of the motion than three.
    private const double ReachOfThreeOrders = 6;
    private const double ReachOfTwoOrders = 10;

    // In units of Near. A smaller shortfall is within the resolution of both orders.
    private const double LeastShortfall = 2;

    // A small shortfall refutes only if it is this many times the orders' recent motion.
    private const double ShortfallOverMotion = 15;

    // In units of Near. A smaller rise is no climb.
    private const double LeastClimb = 0.25;

    // A climb that is still under this order has not begun to converge.
    private const double LeastOrderOfAClimb = 0.25;

    // A rise that keeps these shares of the last two is not dying out, as it would on the way to a limit.
    private const double PaceOfTheLastRise = 0.9;
    private const double PaceOfTheRiseBefore = 0.8;

    // An order this far past a whole one is not on its way there.
    private const double PastAWholeOrder = 0.03;

    // Near a limit each rise is about half the last, and this allows for a little more.
    private const double SlowingRise = 0.6;

    // An error grows if its order is under this; a smaller growth is a stall.
    private const double GrowingOrder = -0.2;

    // While nodes move into a layer the error grows by less than the first factor, and the step shrinks by less than
    // the second.
    private const double MostGrowthInALayer = 3;
    private const double MostSpanInALayer = 6;

    private double Scale => Math.Max(1, orders.Claimed / HighOrder);

    public OrderReading? Find()
    {
        if (BlowsUp())
        {
            var (middle, fine) = (orders.Samples[^2], orders.Samples[^1]);
            return Refuted(Trend.BlowUp,
                $"A late blow-up: after converging, the error grows from {middle.Error.Show("G3")} "
                + $"to {fine.Error.Show("G3")} at {fine.Place} ({orders}).");
        }
        if (FallsAway())
        {
            return Refuted(
                Trend.FallingAway, $"The order is falling away ({orders}): a term of lower order is taking over.");
        }
        if (!StaysTooLow() || StillClimbs() || MayBeAnUnresolvedLayer())
        {
            return null;
        }
        return orders.Last < Stalled
            ? Refuted(Trend.TooLow, $"The error does not converge ({orders}).")
            : Refuted(
                Trend.TooLow, $"The order has settled near {orders.Last.Show("F1")}, below the claim ({orders}).");
    }

    private static OrderReading Refuted(Trend trend, string words) => new(Bearing.Refutes, trend, words);

    private bool BlowsUp()
    {
        var wasConverging = orders.Claimed > 0 && orders.Previous > Math.Max(orders.Claimed / 2, LeastConvergence);
        var grows = orders.Samples[^1].Error > GrowthOfABlowUp * orders.Samples[^2].Error;
        var onlyPassedThroughZero = orders.OverLastThree >= orders.Claimed / 2;
        return wasConverging && grows && !onlyPassedThroughZero;
    }

    private bool FallsAway()
    {
        var keepsFalling = orders.IsFalling && orders.Rise < -LeastFall;
        var wasLowAlready = orders.Previous > Stalled && orders.Previous < orders.Claimed - LowAlready * orders.Near;
        return keepsFalling && wasLowAlready && orders.Shortfall > ShortfallOfAFall * Scale;
    }

    // Too low, and moving too slowly to get there.
    private bool StaysTooLow()
    {
        var motion = Math.Abs(orders.Rise);
        var reach = orders.EarlierRise is { } earlier
            ? ReachOfThreeOrders * Math.Max(motion, earlier / 2)
            : ReachOfTwoOrders * motion;
        var hasStalled = orders.IsFalling && orders.Previous <= Stalled;
        var isFarAndSlow = orders.Shortfall > ShortfallOfALoss * Scale && (orders.Shortfall > reach || hasStalled);
        var recentMotion = Math.Max(motion, Math.Abs(orders.EarlierRise ?? 1));
        var isNearAndStill = orders.Shortfall > LeastShortfall * orders.Near
            && orders.Shortfall > ShortfallOverMotion * recentMotion;
        return isFarAndSlow || isNearAndStill;
    }

    // On coarse grids a right scheme can start at a lower order, as a regularised one does at first order. Orders that
    // approach a limit do so by shrinking steps, and the usual limits are whole.
    private bool StillClimbs()
    {
        if (orders.Rise <= LeastClimb * orders.Near || orders.Last <= LeastOrderOfAClimb || orders.EarlierRise <= 0)
        {
            return false;
        }
        var keepsItsPace = orders.Rise > PaceOfTheLastRise * orders.EarlierRise
            && !(orders.Rise <= PaceOfTheRiseBefore * orders.EarliestRise);
        var whole = Math.Round(orders.Last);
        var leavesAWholeOrder = orders.Last > whole + PastAWholeOrder && orders.Previous > whole - PastAWholeOrder;
        var slowsDown = orders.Rise <= SlowingRise * orders.EarlierRise;
        return keepsItsPace || (leavesAWholeOrder && !slowsDown);
    }

    // While the first nodes move into a layer, the error of a right scheme grows a little, for a while.
    private bool MayBeAnUnresolvedLayer()
    {
        var (coarsest, finest) = (orders.Samples[0], orders.Samples[^1]);
        var least = orders.Samples.Min(sample => sample.Error);
        var growsALittle = orders.Last < GrowingOrder && finest.Error < MostGrowthInALayer * least;
        return growsALittle && coarsest.Step < MostSpanInALayer * finest.Step;
    }
}
