using Mms.Harness.Convergence;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>The charts that only schemes under a stepper have. For other runs they are empty.</summary>
internal static class TimeCharts
{
    public const string StepName = "time step τ";

    private const string AgainstStepName = "l2-against-tau";
    private const string HistoryName = "l2-in-time";

    public static readonly string[] Names = [AgainstStepName, HistoryName];

    public static Chart[] Of(IReadOnlyList<RunResult> runs) => [AgainstStep(runs), History(runs)];

    // Where time alone is refined, the charts of the errors are against τ already.
    private static Chart AgainstStep(IReadOnlyList<RunResult> runs)
    {
        static Curve CurveOf(RunResult run, int style) => new(run.Label, style, IsJoint(run)
            ? [.. run.Levels.Select(level => (level.Tau ?? 0, level.Errors.GetValueOrDefault("l2")))]
            : []);
        var slopes = runs.Where(IsJoint).SelectMany(OrdersInTime).Distinct().Order();
        var caption = "The l2 error against the time step. The grid is refined with it.";
        return new(AgainstStepName, caption, "l2 error", [.. runs.Select(CurveOf)], [.. slopes])
        {
            StepName = StepName,
        };
    }

    private static Chart History(IReadOnlyList<RunResult> runs)
    {
        var curves = runs is [var only]
            ? only.Levels.Select((level, style) => HistoryOf(level, level.Name, style))
            : runs.SelectMany(
                (run, style) => run.Levels.TakeLast(1).Select(level => HistoryOf(level, run.Label, style)));
        var caption = runs.Count == 1 ? "The l2 error in time." : "The l2 error in time, on the finest level.";
        return new(HistoryName, caption, "l2 error", [.. curves], []) { StepName = "time t", IsSemiLog = true };
    }

    private static Curve HistoryOf(LevelResult level, string label, int style) =>
        new(label, style, [.. (level.History ?? []).Select(sample => (sample.Time, sample.Error))]);

    private static bool IsJoint(RunResult run) =>
        run is { RefinesTimeAlone: false, Levels: [{ Tau: not null } first, .., var last] } && first.Tau > last.Tau;

    private static IEnumerable<double> OrdersInTime(RunResult run)
    {
        var first = run.Levels[0];
        var last = run.Levels[^1];
        var q = StepPower.Rounded(StepPower.Of(first.Tau / last.Tau ?? 1, first.H / last.H));
        return run.Checks.Where(check => check is { Name: CheckNames.Order, Claimed: not null })
            .Select(check => Math.Round((check.Claimed ?? 0) / q, 2));
    }
}
