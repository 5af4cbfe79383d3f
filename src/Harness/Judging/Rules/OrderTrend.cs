using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>
/// Reads observed orders. An error A h^p + B h^(p+1) has orders that close in on p, by ever smaller steps. A fault
/// adds a lower power, and then they leave p by ever larger steps. So the motion of the orders counts as much as their
/// value.
/// </summary>
internal static class OrderTrend
{
    private const string Finer = "One or two finer levels";

    // An order this far past twice the claim is an error that passed through zero, and its fall from there is no trend.
    private const double Wild = 2;

    // Rising orders pass once their gap to the claim is about this many times Near.
    private const double GapThatPasses = 2;

    // With a next power of the step, each rise is about the gap that it leaves. With a logarithm it is under this
    // share.
    private const double SlowClosing = 0.2;

    // A number of size 1e6 is rounded by about this much.
    private const double MayBeRounding = 1e-10;

    public static OrderReading Read(ObservedOrders orders)
    {
        var lift = new OrderLift(orders);
        return new OrderRefutation(orders).Find() ?? new OrderSupport(orders, lift).Find() ?? Open(orders, lift);
    }

    private static Trend TrendOf(ObservedOrders orders, OrderLift lift)
    {
        if (orders.Last < 0 && orders.Claimed > 0)
        {
            return Trend.Growing;
        }
        if (orders.Rise > 0 && orders.Shortfall > 0)
        {
            return Trend.Rising;
        }
        if (lift.LeavesUpward())
        {
            return Trend.LeavingUpward;
        }
        var falls = orders.Rise < 0 && (orders.Shortfall > 0 || orders.IsFalling);
        var wasWild = orders.Previous >= 2 * orders.Claimed + Wild;
        return falls && !wasWild ? Trend.FallingAway : Trend.Unsettled;
    }

    private static OrderReading Open(ObservedOrders orders, OrderLift lift)
    {
        var trend = TrendOf(orders, lift);
        var (words, remedy) = trend switch
        {
            Trend.Growing => (
                $"The error grows on the finest level ({orders}): a fault has taken over, "
                    + "or the grids are too coarse for the solution.",
                $"{Finer} would show which."),
            Trend.Rising => ($"The order is still rising ({orders}).", WhileRising(orders)),
            Trend.LeavingUpward => (
                $"The order is leaving the claim upwards ({orders}), "
                    + "as it does while an error of lower order cancels the leading one.",
                $"{Finer} would show whether it collapses."),
            Trend.FallingAway => (
                $"The order may be falling away ({orders}).",
                $"{Finer} would show whether a term of lower order takes over."),
            _ => (
                $"The order has not settled ({orders}): a level is too coarse, or two errors cancel.",
                $"{Finer} would settle it."),
        };
        if (trend != Trend.Rising && orders.Samples[^1] is { Floor: null, Error: < MayBeRounding })
        {
            remedy += " But errors this small may be near their rounding, which finer levels make worse; "
                + "if so, give the floor.";
        }
        return new(Bearing.Open, trend, words) { Remedy = remedy };
    }

    private static string WhileRising(ObservedOrders orders) =>
        orders.Rise <= orders.EarlierRise && orders.Rise < SlowClosing * orders.Shortfall
            ? "Its gap to the claim closes so slowly that a few more levels would not settle it. A logarithmic factor "
                + "does that; if the theory has one, divide the errors by it."
            : $"{HalvingsNeeded(orders)} would settle it.";

    // The gap to the true order halves with the step.
    private static string HalvingsNeeded(ObservedOrders orders)
    {
        var count = Math.Ceiling(Math.Log2(orders.Shortfall / (GapThatPasses * orders.Near)));
        return count > 1 ? $"About {count.Show()} more halvings of the step" : "One more halving of the step";
    }
}
