using Mms.Harness.Convergence;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>Chooses the charts of a study: its errors by norm, and its sharp constants by claim, with all its schemes together.</summary>
internal static class StudyCharts
{
    public static List<Chart> Of(IReadOnlyList<RunResult> runs)
    {
        var shown = runs.SelectMany(run => run.Levels.Take(1)).SelectMany(level => level.Errors.Keys).Distinct()
            .Where(norm => !norm.StartsWith("l2-", StringComparison.Ordinal) && !norm.StartsWith("max-", StringComparison.Ordinal));
        var constants = runs.SelectMany(run => run.Checks.Concat(run.Measurements)).Where(check => check.IsConstant is true)
            .Select(check => check.Title).Distinct();
        return [.. shown.Select(norm => Errors(runs, norm)).Concat(constants.Select(title => Constants(runs, title)))
            .Where(chart => !chart.IsEmpty)];
    }

    public static Chart Errors(IReadOnlyList<RunResult> runs, string norm)
    {
        var curves = runs.SelectMany((run, style) => (IEnumerable<Curve>)
        [
            new(run.Label, style, [.. run.Levels.Select(level => (level.H, level.Errors.GetValueOrDefault(norm)))]),
            .. run.Published.Where(published => published.Norm == norm && run.Levels.Count > 0).Select(published =>
                new Curve($"{run.Label}, published", style, [.. published.Cells.Select(cells => StepFor(run, cells)).Zip(published.Values)],
                    IsReference: true)),
        ]);
        var rivals = runs.Select(run => run.Against).OfType<Comparison>().Take(1).Select(against =>
            new Curve($"{against.Scheme}, baseline", runs.Count,
                [.. against.Levels.Select(level => (level.H, level.Errors.GetValueOrDefault(norm)))], IsReference: true));
        var slopes = runs.SelectMany(run => run.Checks).Where(check => check.Name == CheckNames.Order
            && norm is "l2" or "max" or "relative-max").Select(check => check.Claimed ?? 0).Distinct().Order();
        var isInTime = runs[0].Levels is [var first, .., var last] && first.Cells == last.Cells;
        return new(Files.SafeName(norm), $"The {norm} error under refinement.", $"{norm} error", [.. curves, .. rivals], [.. slopes])
        {
            StepName = isInTime ? "time step" : "step h",
        };
    }

    public static Chart Constants(IReadOnlyList<RunResult> runs, string title)
    {
        var found = runs.Select((run, style) => (run.Label, Style: style,
            Levels: run.Checks.Concat(run.Measurements).FirstOrDefault(check => check.Title == title)?.Levels ?? [])).ToList();
        var measured = found.Select(item => new Curve(item.Label, item.Style,
            [.. item.Levels.Where(level => !(level.Measured <= level.Floor)).Select(level => (level.H ?? 0, level.Measured ?? 0))]));
        var limits = found.Select(item => new Curve("the theorem's limit", item.Style,
            [.. item.Levels.Select(level => (level.H ?? 0, level.Limit ?? 0))], IsReference: true))
            .Where(curve => curve.Points.Any(point => point.Value > 0)).DistinctBy(curve => curve.Points.Listed())
            .Select((curve, i) => i == 0 ? curve : curve with
            {
                Label = "",
            });
        return new(Files.SafeName(title), $"The sharp constant of {title}.", title, [.. measured, .. limits], []);
    }

    public static Chart Series(IReadOnlyList<ErrorSeries> series, double claimed) =>
        new("order", "", "error",
            [.. series.Select((one, style) =>
                new Curve(one.Title, style, [.. one.Samples.Select(sample => (sample.Step, sample.Error))]))], [claimed]);

    // A count of cells that was not run has its step from the power law that links the two in the levels that were.
    private static double StepFor(RunResult run, int cells)
    {
        var (first, last) = (run.Levels[0], run.Levels[^1]);
        var power = first.Cells == last.Cells ? -1 : Math.Log(last.H / first.H) / Math.Log((double)last.Cells / first.Cells);
        return run.Levels.FirstOrDefault(level => level.Cells == cells)?.H ?? first.H * Math.Pow((double)cells / first.Cells, power);
    }
}
