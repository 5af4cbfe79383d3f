namespace Mms.Harness;

/// <summary>Decides which levels of an error sequence carry evidence, then has <see cref="OrderTrend"/> judge their orders.</summary>
internal static class OrderJudge
{
    /// <summary>An error within this factor of its round-off floor is set aside.</summary>
    public const double FloorMargin = 10;

    // With no floor given, errors are taken to be of a solution of size 1.
    private const double AssumedFloor = 1e-15;
    private const double FarAboveFloor = 1000;

    public static double Order(ErrorSample coarse, ErrorSample fine) =>
        (Math.Log(coarse.Error) - Math.Log(fine.Error)) / Math.Log(coarse.Step / fine.Step);

    /// <param name="samples">Coarsest first.</param>
    /// <param name="claimed">The order that the errors should reach.</param>
    /// <param name="resolution">How far below the claim an order may lie and still be the claim, for claims up to 2.</param>
    public static OrderJudgement Judge(IReadOnlyList<ErrorSample> samples, double claimed, double resolution = 0.05) =>
        Screen([.. samples], claimed, resolution) with { Claimed = claimed, Orders = [.. samples.Zip(samples.Skip(1), Order)] };

    private static OrderJudgement Screen(List<ErrorSample> all, double claimed, double resolution)
    {
        if (all.Find(sample => !double.IsFinite(sample.Error)) is { } broken)
        {
            return new(Verdict.Fail, Trend.NotFinite, $"The error is {broken.Error.Show()} at {At(broken)}.");
        }
        var last = all.FindLastIndex(sample => !IsRoundOff(sample));
        if (last < 0)
        {
            return new(Verdict.Inconclusive, Trend.Exact,
                "The solution is reproduced exactly, to round-off, so no order was measured. Choose a richer solution, such as one with exp and sin.");
        }
        var first = all.FindLastIndex(last, IsRoundOff) + 1;
        var (used, aside) = (all[first..(last + 1)], all[(last + 1)..]);
        if (first > 1 && used.Count < 3
            && all[last].Error > FarAboveFloor * Math.Max(FloorOf(all[last]), all[last].Floor is null ? Plausible(all, last) / 100 : 0))
        {
            return new(Verdict.Fail, Trend.BlowUp,
                $"A late blow-up: the error leaves round-off and is {all[last].Error.Show("G3")} at {At(all[last])}.");
        }
        var note = aside.Count == 0
            ? ""
            : $" Set aside at the round-off floor (about {FloorOf(aside[0]).Show("G1")}): {aside.Select(At).Listed()}.";
        if (used.Count < 3 || used[0].Step < 1.5 * used[^1].Step)
        {
            return used.Count < all.Count
                ? new(Verdict.Inconclusive, Trend.RoundOff,
                    $"Too few levels stand above the round-off floor: three are needed. Add coarser levels, or choose a solution that varies faster.{note}")
                : new(Verdict.Inconclusive, Trend.TooFewLevels,
                    "Too few levels to show an order: three or more are needed, over which the step shrinks at least 1.5 times. Add finer levels.")
                {
                    Last = used.Count > 1 ? Order(used[^2], used[^1]) : null,
                };
        }
        var judgement = new OrderTrend(used, claimed, resolution).Judge() with
        {
            Last = Order(used[^2], used[^1]),
            Recent = Fit(used[^3..]),
            Fitted = Fit(used),
        };
        return judgement switch
        {
            { Verdict: Verdict.Pass } when aside.Count > 0 && Surprise(used, aside[0], judgement.Last!.Value) is { } surprise =>
                judgement with
                {
                    Verdict = Verdict.Inconclusive,
                    Trend = Trend.Unsettled,
                    Message = $"{surprise} Look at that level by itself.",
                },
            { Verdict: Verdict.Fail } when MayBeRoundOff(all, last, judgement) => judgement with
            {
                Verdict = Verdict.Inconclusive,
                Trend = Trend.RoundOff,
                Message = $"{judgement.Message} But errors as small as {all[last].Error.Show("G2")} at {At(all[last])} may be a round-off floor. "
                    + "Give the floor, or leave out the finest levels, to settle it.",
            },
            _ => judgement with { Message = judgement.Message + note },
        };
    }

    private static double FloorOf(ErrorSample sample) => sample.Floor ?? AssumedFloor;

    private static bool IsRoundOff(ErrorSample sample) => sample.Error <= FloorMargin * FloorOf(sample);

    private static string At(ErrorSample sample) => $"h = {sample.Step.Show()}";

    private static double Fit(List<ErrorSample> samples) =>
        MathNet.Numerics.Fit.Line([.. samples.Select(sample => Math.Log(sample.Step))],
            [.. samples.Select(sample => Math.Log(sample.Error))]).B;

    // What a second difference can lose to rounding: the unit round-off over h², with room to spare. The coarsest level has ten cells at
    // least.
    private static double Plausible(List<ErrorSample> all, int level) =>
        200 * Rounding.Unit * Math.Pow(Math.Max(1 / all[level].Step, 10 * all[0].Step / all[level].Step), 2);

    // Rounding stalls an error or makes it grow, after it has fallen. It does not give a steady lower order.
    private static bool MayBeRoundOff(List<ErrorSample> all, int last, OrderJudgement judgement) =>
        all[last].Floor is null && all[last].Error <= Plausible(all, last) && !(judgement.Trend == Trend.TooLow && judgement.Last > 0.25)
        && (all.Take(last + 1).Min(sample => sample.Error) < Math.Min(all[0].Error / 100, 1e-6) || all[last].Error < 1e-10);

    // A level may be set aside only if the errors and the floors before it lead there.
    private static string? Surprise(List<ErrorSample> used, ErrorSample next, double order)
    {
        var ratio = used[^1].Step / next.Step;
        return used[^1].Error / Math.Pow(ratio, 2 * order + 2) > FarAboveFloor * FloorOf(next)
            ? $"The error drops from {used[^1].Error.Show("G2")} to round-off at {At(next)}, far faster than its order explains."
            : next.Error > used[^1].Error && FloorOf(next) > 100 * Math.Pow(ratio, 4) * FloorOf(used[^1])
            ? $"The error grows at {At(next)}, where the system is suddenly far worse conditioned."
            : null;
    }
}
