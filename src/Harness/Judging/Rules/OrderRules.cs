using Mms.Harness.Convergence;
using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>
/// Decides which levels of an error sequence carry evidence, then has <see cref="OrderTrend"/> read those.
/// </summary>
internal static class OrderRules
{
    /// <summary>
    /// How far below the claim an order may lie and still be the claim, for claims up to 2. Right schemes come this
    /// near on modest grids, and a lost order is ten times as far.
    /// </summary>
    public const double Resolution = 0.05;

    /// <summary>Two orders are the fewest that show a motion, and they take three levels.</summary>
    public const int FewestLevels = 3;

    // Over a shorter range of steps, the scatter of the errors outweighs their fall.
    private const double LeastSpan = 1.5;

    // A floor is an estimate, good to a factor of ten or so. Nothing this far above it is rounding.
    private const double FarAboveFloor = 1000;

    // The bound on the rounding of a table with no floor has this much room to spare.
    private const double RoomInTheBound = 100;

    // A spectral order doubles from one level to the next, and may gain this much besides.
    private const double MostGainOfOrder = 2;

    // No discretisation has a condition number that grows faster than h⁻⁴, that of a fourth derivative.
    private const double SteepestConditioning = 4;

    // A floor may scatter by this factor about that growth.
    private const double ScatterOfAFloor = 100;

    /// <summary>The samples run from coarse to fine.</summary>
    public static OrderReading Read(IReadOnlyList<ErrorSample> samples, double claimed, double resolution = Resolution)
    {
        List<ErrorSample> all = [.. samples];
        if (all.Find(sample => !double.IsFinite(sample.Error)) is { } broken)
        {
            return new(Bearing.Refutes, Trend.NotFinite, $"The error is {broken.Error.Show()} at {broken.Place}.");
        }
        if (all.Count == 0)
        {
            return TooFewLevels(all);
        }
        var end = all.FindLastIndex(sample => !sample.IsRoundOff) + 1;
        if (end == 0)
        {
            return Exact(all[^1]);
        }
        var start = all.FindLastIndex(end - 1, sample => sample.IsRoundOff) + 1;
        var used = all[start..end];
        var aside = all[end..];
        if (start > 1 && used.Count < FewestLevels && IsFarAboveRoundOff(all[..end]))
        {
            return new(Bearing.Refutes, Trend.BlowUp,
                $"A late blow-up: the error leaves round-off and is {used[^1].Error.Show("G3")} at {used[^1].Place}.");
        }
        if (used.Count < FewestLevels || used[0].Step < LeastSpan * used[^1].Step)
        {
            return used.Count < all.Count ? TooFewAboveTheFloor(aside) : TooFewLevels(used);
        }
        var reading = OrderTrend.Read(new(used, claimed, resolution)) with
        {
            Last = ErrorSample.Order(used[^2], used[^1]),
            Recent = Fit(used[^FewestLevels..]),
            Fitted = Fit(used),
        };
        return BesideRoundOff(reading, all[..end], aside);
    }

    private static OrderReading BesideRoundOff(OrderReading reading, List<ErrorSample> kept, List<ErrorSample> aside)
    {
        if (reading.Bearing == Bearing.Supports && aside is [var next, ..] && Surprise(kept, next) is { } surprise)
        {
            return reading.Reread(Bearing.Open, Trend.Unsettled, $"{surprise} Look at that level by itself.");
        }
        if (reading.Bearing == Bearing.Open && aside.Count > 0)
        {
            return reading with
            {
                Words = reading.Words + SetAside(aside),
                Remedy = "Finer levels would be round-off too; a solution that varies faster would settle it.",
            };
        }
        return reading with { Words = reading.Words + SetAside(aside) };
    }

    private static OrderReading Exact(ErrorSample finest)
    {
        var assumption = finest is { Floor: null, Error: > 0 }
            ? " If the solution is itself far smaller than 1, give the floor."
            : "";
        return new(Bearing.Open, Trend.Exact,
            "The solution is reproduced exactly, to round-off, so no order was measured. "
            + $"Choose a richer solution, such as one with exp and sin.{assumption}");
    }

    private static OrderReading TooFewAboveTheFloor(List<ErrorSample> aside) => new(
        Bearing.Open,
        Trend.RoundOff,
        "Too few levels stand above the round-off floor: three are needed. "
        + $"Add coarser levels, or choose a solution that varies faster.{SetAside(aside)}");

    private static OrderReading TooFewLevels(List<ErrorSample> used) => new(
        Bearing.Open,
        Trend.TooFewLevels,
        "Too few levels to show an order: three or more are needed, "
        + $"over which the step shrinks at least {LeastSpan.Show()} times. Add finer levels.")
    {
        Last = used.Count > 1 ? ErrorSample.Order(used[^2], used[^1]) : null,
    };

    private static string SetAside(List<ErrorSample> aside)
    {
        if (aside.Count == 0)
        {
            return "";
        }
        var places = aside.Select(sample => sample.Place).Listed();
        return $" Set aside at the round-off floor (about {aside[0].FloorOrAssumed.Show("G1")}): {places}.";
    }

    private static bool IsFarAboveRoundOff(List<ErrorSample> samples)
    {
        var finest = samples[^1];
        var floor = finest.Floor ?? Math.Max(finest.FloorOrAssumed, UnknownFloor.InDouble(samples) / RoomInTheBound);
        return finest.Error > FarAboveFloor * floor;
    }

    // A level may be set aside only if the errors and the floors before it lead there.
    private static string? Surprise(List<ErrorSample> kept, ErrorSample next)
    {
        var last = kept[^1];
        var ratio = last.Step / next.Step;
        var leastExpected = last.Error / Math.Pow(ratio, 2 * ErrorSample.Order(kept[^2], last) + MostGainOfOrder);
        if (leastExpected > FarAboveFloor * next.FloorOrAssumed)
        {
            return $"The error drops from {last.Error.Show("G2")} to round-off at {next.Place}, "
                + "far faster than its order explains.";
        }
        var floorJumps =
            next.FloorOrAssumed > ScatterOfAFloor * Math.Pow(ratio, SteepestConditioning) * last.FloorOrAssumed;
        return next.Error > last.Error && floorJumps
            ? $"The error grows at {next.Place}, where the system is suddenly far worse conditioned."
            : null;
    }

    private static double Fit(List<ErrorSample> samples)
    {
        double[] logSteps = [.. samples.Select(sample => Math.Log(sample.Step))];
        double[] logErrors = [.. samples.Select(sample => Math.Log(sample.Error))];
        return MathNet.Numerics.Fit.Line(logSteps, logErrors).B;
    }
}
