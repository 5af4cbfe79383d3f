using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>The ways in which observed orders refute a claim.</summary>
internal sealed class OrderRefutation(ObservedOrders orders)
{
    // An order this low is no convergence.
    private const double Stalled = 0.1;

    // High orders are measured less sharply.
    private double Scale => Math.Max(1, orders.Claimed / 4);

    public OrderJudgement? Find()
    {
        if (BlowsUp())
        {
            var (middle, fine) = (orders.Samples[^2], orders.Samples[^1]);
            return Fail(Trend.BlowUp,
                $"A late blow-up: after converging, the error grows from {middle.Error.Show("G3")} "
                + $"to {fine.Error.Show("G3")} at {fine.Place} ({orders}).");
        }
        if (FallsAway())
        {
            return Fail(
                Trend.FallingAway, $"The order is falling away ({orders}): a term of lower order is taking over.");
        }
        if (!StaysTooLow() || StillClimbs() || MayBeAnUnresolvedLayer())
        {
            return null;
        }
        return orders.Last < Stalled
            ? Fail(Trend.TooLow, $"The error does not converge ({orders}).")
            : Fail(Trend.TooLow, $"The order has settled near {orders.Last.Show("F1")}, below the claim ({orders}).");
    }

    private static OrderJudgement Fail(Trend trend, string message) => new(Verdict.Fail, trend, message);

    private bool BlowsUp()
    {
        var wasConverging = orders.Claimed > 0 && orders.Previous > Math.Max(orders.Claimed / 2, 0.5);
        var doubles = orders.Samples[^1].Error > 2 * orders.Samples[^2].Error;
        var onlyPassedThroughZero = orders.OverLastThree >= orders.Claimed / 2;
        return wasConverging && doubles && !onlyPassedThroughZero;
    }

    private bool FallsAway()
    {
        var keepsFalling = orders.IsFalling && orders.Rise < -0.01;
        var wasLowAlready = orders.Previous > Stalled && orders.Previous < orders.Claimed - 4 * orders.Near;
        return keepsFalling && wasLowAlready && orders.Shortfall > 0.3 * Scale;
    }

    // Too low, and moving too slowly to get there. Two orders show less of the motion than three.
    private bool StaysTooLow()
    {
        var motion = Math.Abs(orders.Rise);
        var reach = orders.EarlierRise is { } earlier ? 6 * Math.Max(motion, earlier / 2) : 10 * motion;
        var hasStalled = orders.IsFalling && orders.Previous <= Stalled;
        var isFarAndSlow = orders.Shortfall > 0.4 * Scale && (orders.Shortfall > reach || hasStalled);

        var recentMotion = Math.Max(motion, Math.Abs(orders.EarlierRise ?? 1));
        var isNearAndStill = orders.Shortfall > 2 * orders.Near && orders.Shortfall > 15 * recentMotion;
        return isFarAndSlow || isNearAndStill;
    }

    // On coarse grids a right scheme can start at a lower order, as a regularised one does at first order. Orders that
    // approach a limit do so by shrinking steps, and the usual limits are whole.
    private bool StillClimbs()
    {
        if (orders.Rise <= orders.Near / 4 || orders.Last <= 0.25 || orders.EarlierRise <= 0)
        {
            return false;
        }
        var keepsItsPace = orders.Rise > 0.9 * orders.EarlierRise && !(orders.Rise <= 0.8 * orders.EarliestRise);

        var whole = Math.Round(orders.Last);
        var leavesAWholeOrder = orders.Last > whole + 0.03 && orders.Previous > whole - 0.03;
        var slowsDown = orders.Rise <= 0.6 * orders.EarlierRise;
        return keepsItsPace || (leavesAWholeOrder && !slowsDown);
    }

    // While the first nodes move into a layer, the error of a right scheme grows a little, for a while.
    private bool MayBeAnUnresolvedLayer()
    {
        var (coarsest, finest) = (orders.Samples[0], orders.Samples[^1]);
        var growsALittle = orders.Last < -0.2 && finest.Error < 3 * orders.Samples.Min(sample => sample.Error);
        return growsALittle && coarsest.Step < 6 * finest.Step;
    }
}
