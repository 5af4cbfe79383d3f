namespace Mms.Harness;

/// <summary>
/// Judges the observed orders of three or more levels. An error A h^p + B h^(p+1) has orders that close in on p, by ever smaller steps.
/// A fault adds a lower power, and then they leave p by ever larger steps. So the motion of the orders counts as much as their value.
/// </summary>
internal sealed class OrderTrend
{
    private readonly List<ErrorSample> samples;
    private readonly double[] orders;
    private readonly double claimed;
    private readonly double near;
    private readonly double last;
    private readonly double previous;
    private readonly double rise;
    private readonly double? earlierRise;

    public OrderTrend(List<ErrorSample> samples, double claimed, double resolution)
    {
        (this.samples, this.claimed) = (samples, claimed);
        orders = [.. samples.Zip(samples.Skip(1), OrderJudge.Order)];
        (last, previous) = (orders[^1], orders[^2]);
        var roundingNoise = samples[^1].Floor / samples[^1].Error / Math.Log(samples[^2].Step / samples[^1].Step) ?? 0;
        near = resolution * Math.Max(1, claimed / 2) + Math.Min(roundingNoise, resolution);
        rise = RisePerHalving(orders.Length - 1);
        earlierRise = orders.Length > 2 ? RisePerHalving(orders.Length - 2) : null;
    }

    private double Shortfall => claimed - last;

    private string Listed =>
        $"orders {(orders.Length > 4 ? "…, " : "")}{orders.TakeLast(4).Select(order => order.Show("F2")).Listed()} against a claim of {claimed.Show()}";

    private bool IsFalling => rise < 0 && earlierRise < 0;

    public OrderJudgement Judge() => Refutation() ?? Support() ?? Doubt();

    private OrderJudgement? Refutation()
    {
        var (coarse, middle, fine) = (samples[^3], samples[^2], samples[^1]);
        // The second test tells a blow-up from an error that only passed through zero on the middle level.
        if (previous > Math.Max(claimed / 2, 0.5) && claimed > 0 && fine.Error > 2 * middle.Error
            && OrderJudge.Order(coarse, fine) < claimed / 2)
        {
            return new(Verdict.Fail, Trend.BlowUp,
                $"A late blow-up: after converging, the error grows from {middle.Error.Show("G3")} to {fine.Error.Show("G3")} at h = {fine.Step.Show()} ({Listed}).");
        }
        if (IsFalling && rise < -0.01 && previous > 0.1 && Shortfall > 0.5 * Math.Max(1, claimed / 4) && previous < claimed - 4 * near)
        {
            return new(Verdict.Fail, Trend.FallingAway, $"The order is falling away ({Listed}): a term of lower order is taking over.");
        }
        // Too low, and moving too slowly to get there. Two orders show less of the motion than three.
        var pace = earlierRise is { } earlier ? 6 * Math.Max(Math.Abs(rise), earlier / 2) : 10 * Math.Abs(rise);
        var isFarAndSlow = Shortfall > 0.4 * Math.Max(1, claimed / 4) && (Shortfall > pace || (IsFalling && previous <= 0.1));
        var isNearAndStill = Shortfall > 2 * near && Shortfall > 15 * Math.Max(Math.Abs(rise), Math.Abs(earlierRise ?? 1));
        return !isFarAndSlow && !isNearAndStill ? null
            : new(Verdict.Fail, Trend.TooLow, last < 0.1
                ? $"The error does not converge ({Listed})."
                : $"The order has settled near {last.Show("F1")}, below the claim ({Listed}).");
    }

    private OrderJudgement? Support()
    {
        // Above the claim, growing steps are a lower power setting in. One of the opposite sign lifts the orders before it sinks them.
        var growth = Shortfall < -near && rise * earlierRise > 0 ? Math.Min(rise / earlierRise!.Value, 3) : 1;
        var isLeavingDownward = IsFalling && rise < earlierRise && last + Math.Min(rise, growth * (last - previous)) < claimed - 0.6 * near;
        var isLeavingUpward = (rise > near / 4 && growth > 1.3 && previous > claimed)
            || (Shortfall < -2 * near && rise > 3 * near && !(rise < earlierRise) && previous > claimed - near);
        var agree = Math.Abs(rise) <= 5 * near
            || (orders.Length > 2 && Math.Min(Math.Min(last, previous), orders[^3]) > claimed + near && last + rise > claimed - near);
        if (Shortfall <= near && previous >= claimed - 3 * near && agree && !isLeavingDownward && !isLeavingUpward)
        {
            return Shortfall < -0.5
                ? new(Verdict.Pass, Trend.BetterThanClaimed,
                    $"Better than claimed ({Listed}). The claim may be too modest, or this solution may hide the leading error.")
                : new(Verdict.Pass, Trend.Settled, $"The order has settled at {last.Show("F2")} ({Listed}).");
        }
        // Rising by shrinking steps, whose geometric sum closes the gap.
        if (Shortfall is > 0 && Shortfall <= 3 * near && rise > 0 && rise < (Shortfall <= 2 * near ? 1 : 0.7) * earlierRise
            && last + rise * rise / (earlierRise - rise) >= claimed - near / 2)
        {
            return new(Verdict.Pass, Trend.Settled, $"The order is closing in on the claim from below ({Listed}).");
        }
        // On irregular grids the orders scatter. An earlier dip that they recovered from shows by how much; so does a swing that has
        // turned.
        var dips = Enumerable.Range(1, orders.Length - 2).Where(i => orders[i] < orders[i - 1] && orders[i] < orders[i + 1])
            .Select(i => claimed - orders[i]);
        var overTwo = OrderJudge.Order(samples[^3], samples[^1]);
        var isWithinDip = !IsFalling && Shortfall <= 3 * near && overTwo >= claimed - near && Math.Abs(rise) < 1
            && dips.Any(dip => dip > Math.Max(Shortfall, near));
        var hasTurned = orders.Length > 3 && orders[^3] > claimed + near && rise > 0 && previous >= claimed - 2 * near && last <= claimed;
        var scattersAbove = rise > 0 && earlierRise < 0 && orders.TakeLast(4).Min() > claimed + 0.5
            && last <= orders.TakeLast(4).SkipLast(1).Max() + 3 * near;
        return scattersAbove || (orders.Length > 3 && (isWithinDip || hasTurned))
            ? new(Verdict.Pass, Trend.Ragged,
                $"The order scatters {(scattersAbove ? "above" : "about")} the claim, and is {overTwo.Show("F2")} over the last three levels ({Listed}).")
            : null;
    }

    private OrderJudgement Doubt() => (rise, Shortfall) switch
    {
        ( > 0, > 0) => new(Verdict.Inconclusive, Trend.Rising, $"The order is still rising ({Listed}). {LevelsNeeded()} would settle it."),
        ( < 0, _) when (Shortfall > 0 || IsFalling) && previous < 2 * claimed + 2 =>
            new(Verdict.Inconclusive, Trend.FallingAway,
                $"The order may be falling away ({Listed}). One or two finer levels would show whether a term of lower order takes over."),
        _ => new(Verdict.Inconclusive, Trend.Unsettled,
            $"The order has not settled ({Listed}): a level is too coarse, or two errors cancel. One or two finer levels would settle it."),
    };

    // The gap to the true order halves with the step.
    private string LevelsNeeded() => Math.Ceiling(Math.Log2(Shortfall / (2 * near))) is > 1 and var count
        ? $"About {count.Show()} more halvings of the step"
        : "One more halving of the step";

    // Levels closer than a halving show only part of the change, so it is scaled up; it is never scaled down.
    private double RisePerHalving(int i) =>
        (orders[i] - orders[i - 1]) / Math.Min(1, Math.Log2(samples[i - 1].Step / samples[i + 1].Step) / 2);
}
