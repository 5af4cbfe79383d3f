using Mms.Harness.Convergence;
using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>
/// Decides which levels of an error sequence carry evidence, then has <see cref="OrderTrend"/> judge those.
/// </summary>
internal static class OrderJudge
{
    /// <summary>How far below the claim an order may lie and still be the claim, for claims up to 2.</summary>
    public const double Resolution = 0.05;

    private const double FarAboveFloor = 1000;
    private const int FewestLevels = 3;
    private const double LeastSpan = 1.5;

    /// <summary>The samples run from coarse to fine.</summary>
    public static OrderJudgement Judge(
        IReadOnlyList<ErrorSample> samples, double claimed, double resolution = Resolution)
    {
        var judgement = Screen([.. samples], claimed, resolution);
        var canRefine = judgement.Trend != Trend.RoundOff && samples is not [.., { IsRoundOff: true }];
        return judgement with
        {
            Claimed = claimed,
            Orders = [.. samples.Zip(samples.Skip(1), ErrorSample.Order)],
            NeedsFinerLevels = judgement.Verdict == Verdict.Inconclusive && canRefine,
        };
    }

    private static OrderJudgement Screen(List<ErrorSample> all, double claimed, double resolution)
    {
        if (all.Find(sample => !double.IsFinite(sample.Error)) is { } broken)
        {
            return new(Verdict.Fail, Trend.NotFinite, $"The error is {broken.Error.Show()} at {broken.Place}.");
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
            return new(Verdict.Fail, Trend.BlowUp,
                $"A late blow-up: the error leaves round-off and is {used[^1].Error.Show("G3")} at {used[^1].Place}.");
        }
        if (used.Count < FewestLevels || used[0].Step < LeastSpan * used[^1].Step)
        {
            return used.Count < all.Count ? TooFewAboveTheFloor(aside) : TooFewLevels(used);
        }
        var judgement = OrderTrend.Judge(new(used, claimed, resolution)) with
        {
            Claimed = claimed,
            Last = ErrorSample.Order(used[^2], used[^1]),
            Recent = Fit(used[^3..]),
            Fitted = Fit(used),
        };
        return BesideRoundOff(judgement, all[..end], aside);
    }

    private static OrderJudgement BesideRoundOff(
        OrderJudgement judgement, List<ErrorSample> kept, List<ErrorSample> aside)
    {
        if (judgement.Verdict == Verdict.Pass && aside is [var next, ..] && Surprise(kept, next) is { } surprise)
        {
            return judgement with
            {
                Verdict = Verdict.Inconclusive,
                Trend = Trend.Unsettled,
                Message = $"{surprise} Look at that level by itself.",
            };
        }
        if (judgement.Verdict == Verdict.Fail && UnknownFloor.PrecisionThatExplains(kept, judgement) is { } precision)
        {
            return judgement with
            {
                Verdict = Verdict.Inconclusive,
                Trend = Trend.RoundOff,
                Message = $"{judgement.Message} But errors as small as {kept[^1].Error.Show("G2")} at {kept[^1].Place} "
                    + $"may be a round-off floor in {precision} precision. "
                    + "Give the floor, or leave out the finest levels, to settle it.",
            };
        }
        return judgement with { Message = judgement.Message + SetAside(aside) };
    }

    private static OrderJudgement Exact(ErrorSample finest)
    {
        var assumption = finest is { Floor: null, Error: > 0 }
            ? " If the solution is itself far smaller than 1, give the floor."
            : "";
        return new(Verdict.Inconclusive, Trend.Exact,
            "The solution is reproduced exactly, to round-off, so no order was measured. "
            + $"Choose a richer solution, such as one with exp and sin.{assumption}");
    }

    private static OrderJudgement TooFewAboveTheFloor(List<ErrorSample> aside) => new(
        Verdict.Inconclusive,
        Trend.RoundOff,
        "Too few levels stand above the round-off floor: three are needed. "
        + $"Add coarser levels, or choose a solution that varies faster.{SetAside(aside)}");

    private static OrderJudgement TooFewLevels(List<ErrorSample> used) => new(Verdict.Inconclusive, Trend.TooFewLevels,
        "Too few levels to show an order: three or more are needed, over which the step shrinks at least 1.5 times. "
        + "Add finer levels.")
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
        var floor = finest.Floor ?? Math.Max(finest.FloorOrAssumed, UnknownFloor.InDouble(samples) / 100);
        return finest.Error > FarAboveFloor * floor;
    }

    // A level may be set aside only if the errors and the floors before it lead there.
    private static string? Surprise(List<ErrorSample> kept, ErrorSample next)
    {
        var last = kept[^1];
        var ratio = last.Step / next.Step;
        var leastExpected = last.Error / Math.Pow(ratio, 2 * ErrorSample.Order(kept[^2], last) + 2);
        if (leastExpected > FarAboveFloor * next.FloorOrAssumed)
        {
            return $"The error drops from {last.Error.Show("G2")} to round-off at {next.Place}, "
                + "far faster than its order explains.";
        }
        var floorJumps = next.FloorOrAssumed > 100 * Math.Pow(ratio, 4) * last.FloorOrAssumed;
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
