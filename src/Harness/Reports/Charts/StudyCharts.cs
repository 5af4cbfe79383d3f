using Mms.Harness.Convergence;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>
/// Chooses the charts of a study: its errors by norm, and its sharp constants by claim, with all its schemes together.
/// </summary>
internal static class StudyCharts
{
    public static List<Chart> Of(IReadOnlyList<RunResult> runs)
    {
        var errors = Norms(runs).Where(IsCharted).Select(norm => Errors(runs, norm));
        var constants = ConstantTitles(runs).Select(title => Constants(runs, title));
        return [.. errors.Concat(TimeCharts.Of(runs)).Concat(constants).Where(chart => !chart.IsEmpty)];
    }

    public static IEnumerable<string> Norms(IReadOnlyList<RunResult> runs) =>
        runs.SelectMany(run => run.Levels.Take(1)).SelectMany(level => level.Errors.Keys).Distinct();

    public static Chart Errors(IReadOnlyList<RunResult> runs, string norm)
    {
        var curves = runs.SelectMany((run, style) => ErrorCurves(run, style, norm)).ToList();
        if (runs.Select(run => run.Against).OfType<Comparison>().FirstOrDefault() is { } against)
        {
            curves.Add(RivalCurve(against, style: runs.Count, norm));
        }
        var slopes = norm is "l2" or "max" or "relative-max" ? ClaimedOrders(runs) : [];
        return new(Files.SafeName(norm), $"The {norm} error under refinement.", $"{norm} error", curves, slopes)
        {
            StepName = StepNameOf(runs),
        };
    }

    public static Chart Constants(IReadOnlyList<RunResult> runs, string title)
    {
        var measured = runs.Select((run, style) => MeasuredCurve(run, style, title));
        var limits = runs
            .Select((run, style) => LimitCurve(run, style, title))
            .Where(curve => curve.Points.Any(point => point.Value > 0))
            .DistinctBy(curve => curve.Points.Listed());
        var labelledOnce = limits.Select((curve, i) => i == 0 ? curve : curve with { Label = "" });
        List<Curve> curves = [.. measured, .. labelledOnce];
        return new(Files.SafeName(title), $"The sharp constant of {title}.", title, curves, [])
        {
            StepName = StepNameOf(runs),
        };
    }

    public static Chart Series(IReadOnlyList<ErrorSeries> series, double claimed)
    {
        static Curve CurveOf(ErrorSeries one, int style) =>
            new(one.Title, style, [.. one.Samples.Select(sample => (sample.Step, sample.Error))]);
        return new("order", "", "error", [.. series.Select(CurveOf)], [claimed]);
    }

    private static string StepNameOf(IReadOnlyList<RunResult> runs) =>
        runs.Any(run => run.RefinesTimeAlone) ? TimeCharts.StepName : "step h";

    private static bool IsCharted(string norm) =>
        !norm.StartsWith("l2-", StringComparison.Ordinal) && !norm.StartsWith("max-", StringComparison.Ordinal);

    private static IEnumerable<string> ConstantTitles(IReadOnlyList<RunResult> runs) => runs
        .SelectMany(run => run.Checks.Concat(run.Measurements))
        .Where(check => check.IsConstant is true)
        .Select(check => check.Title)
        .Distinct();

    private static List<double> ClaimedOrders(IReadOnlyList<RunResult> runs) => runs
        .SelectMany(run => run.Checks)
        .Where(check => check is { Name: CheckNames.Order, Claimed: not null })
        .Select(check => check.Claimed ?? 0)
        .Distinct()
        .Order()
        .ToList();

    private static IEnumerable<Curve> ErrorCurves(RunResult run, int style, string norm)
    {
        var errors = run.Levels.Select(level => (level.H, level.Errors.GetValueOrDefault(norm)));
        var published = run.Published
            .Where(values => values.Norm == norm && run.Levels.Count > 0)
            .Select(values => PublishedCurve(run, style, values));
        return [new(run.Label, style, [.. errors]), .. published];
    }

    private static Curve PublishedCurve(RunResult run, int style, PublishedValues published)
    {
        var steps = published.Cells.Select(cells => StepFor(run, cells));
        return new($"{run.Label}, published", style, [.. steps.Zip(published.Values)], IsReference: true);
    }

    private static Curve RivalCurve(Comparison against, int style, string norm)
    {
        var points = against.Levels.Select(level => (level.H, level.Errors.GetValueOrDefault(norm)));
        return new($"{against.Scheme}, baseline", style, [.. points], IsReference: true);
    }

    private static Curve MeasuredCurve(RunResult run, int style, string title)
    {
        static bool IsRoundOff(Finding level) => level.Measured <= level.Floor;
        var levels = Findings(run, title).Where(level => !IsRoundOff(level));
        return new(run.Label, style, [.. levels.Select(level => (level.H ?? 0, level.Measured ?? 0))]);
    }

    private static Curve LimitCurve(RunResult run, int style, string title)
    {
        var points = Findings(run, title).Select(level => (level.H ?? 0, level.Limit ?? 0));
        return new("the theorem's limit", style, [.. points], IsReference: true);
    }

    private static IReadOnlyList<Finding> Findings(RunResult run, string title) =>
        run.Checks.Concat(run.Measurements).FirstOrDefault(check => check.Title == title)?.Levels ?? [];

    // A count of cells that was not run has its step from the power law that links the two in the levels that were.
    private static double StepFor(RunResult run, int cells)
    {
        if (run.Levels.FirstOrDefault(candidate => candidate.Cells == cells) is { } level)
        {
            return level.H;
        }
        var first = run.Levels[0];
        var last = run.Levels[^1];
        var power = first.Cells == last.Cells
            ? -1
            : Math.Log(last.H / first.H) / Math.Log((double)last.Cells / first.Cells);
        return first.H * Math.Pow((double)cells / first.Cells, power);
    }
}
