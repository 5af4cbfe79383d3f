using Mms.Harness.Convergence;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>
/// The tables of a run as rows of text, the header first. The terminal, NUnit and the report all show these.
/// </summary>
internal static class RunTables
{
    private const string None = "–";

    public static List<string[]> Errors(RunResult run)
    {
        var norms = run.Levels[0].Errors.Keys.ToList();
        var counts = run.Levels[0].Cells == 0 ? "steps" : CountsTitle(run.Levels[0].Steps);
        var step = run.RefinesTimeAlone ? "τ" : "h";
        var series = norms.ConvertAll(norm => run.Levels.Select(level => Sample(level, norm)).ToList());
        string[] header =
            [counts, step, "unknowns", .. norms.SelectMany(norm => new[] { norm, "order" })];
        string[] Row(LevelResult level, int index) =>
        [
            level.Cells == 0 ? $"{level.Steps}" : level.Counts,
            level.H.Show(),
            level.Unknowns.Show(),
            .. series.SelectMany(samples => ErrorAndOrder(samples, index)),
        ];
        return [header, .. run.Levels.Select(Row)];
    }

    public static List<string[]> Errors(IReadOnlyList<ErrorSample> samples, string stepName = "h")
    {
        string[] Row(ErrorSample sample, int index) => [sample.Step.Show(), .. ErrorAndOrder(samples, index)];
        return [[stepName, "error", "order"], .. samples.Select(Row)];
    }

    /// <summary>Null unless settling added levels.</summary>
    public static string? Added(RunResult run)
    {
        var added = run.Levels.Where(level => level.Added is true).Select(level => level.Name).ToList();
        return added.Count > 0 ? $"Settling added {added.Listed()}." : null;
    }

    public static List<string[]> Constants(CheckResult check)
    {
        static string[] Row(Finding level) =>
        [
            level.Cells is null ? None : level.Counts,
            level.Measured?.Show("G7") ?? None,
            level.Limit?.Show("G7") ?? None,
            Names.Of(level.Verdict),
        ];
        var counts = CountsTitle(check.Levels.Max(level => level.Steps));
        return [[counts, "measured", "limit", "verdict"], .. check.Levels.Select(Row)];
    }

    public static List<string[]> Facts(RunResult run)
    {
        var names = run.Levels.SelectMany(level => level.Facts.Keys).Distinct().ToList();
        string[] Row(LevelResult level) => [level.Counts, .. names.Select(name => FactText(level, name))];
        return [[CountsTitle(run.Levels[0].Steps), .. names], .. run.Levels.Select(Row)];
    }

    public static List<string[]> Published(RunResult run, PublishedValues published)
    {
        string[] Row(int cells, double theirs)
        {
            if (run.Levels.FirstOrDefault(candidate => candidate.Cells == cells) is not { } level)
            {
                return [cells.Show(), theirs.Scientific(2), None, None];
            }
            var ours = level.Errors.GetValueOrDefault(published.Norm, double.NaN);
            return [cells.Show(), theirs.Scientific(2), ours.Scientific(2), (ours / theirs).Show("F2")];
        }
        return [["cells", "published", "here", "here/published"], .. published.Cells.Zip(published.Values, Row)];
    }

    public static List<string[]> Against(Comparison against)
    {
        var norms = against.Levels[0].Ratios.Keys.ToList();
        string[] Row(ErrorRatios level) =>
            [level.Cells.Show(), .. norms.Select(norm => level.Ratios[norm].Show("G3"))];
        string Orders(string norm) => against.Orders.GetValueOrDefault(norm) is [var ours, var theirs]
            ? $"{ours.Show("F2")}/{theirs.Show("F2")}"
            : None;
        return
        [
            ["cells", .. norms.Select(norm => $"{norm} ratio")],
            .. against.Levels.Select(Row),
            ["order, ours/theirs", .. norms.Select(Orders)],
        ];
    }

    public static string Properties(Comparison against)
    {
        var gained = against.Gained.DefaultIfEmpty("none").Listed();
        var lost = against.Lost.DefaultIfEmpty("none").Listed();
        return $"Properties gained: {gained}. Lost, or not claimed: {lost}.";
    }

    /// <summary>A check's message, and the table that it rests on.</summary>
    public static string Evidence(RunResult? run, CheckResult check)
    {
        var table = check switch
        {
            { Name: CheckNames.Order } when run is { Levels.Count: > 0 } => TextTable.Aligned(Errors(run)),
            { Name: CheckNames.TruncationOrder, Levels.Count: > 0 } =>
                TextTable.Aligned(Errors(ErrorSample.Of(check.Levels, level => level.Measured))),
            { IsConstant: true, Levels.Count: > 1 } => TextTable.Aligned(Constants(check)),
            _ => "",
        };
        return $"{check.Title}: {Names.Of(check.Verdict)}. {check.Message}\n{table}";
    }

    private static string CountsTitle(int? steps) => steps is null ? "cells" : "cells/steps";

    private static ErrorSample Sample(LevelResult level, string norm) =>
        new(level.H, level.Errors.GetValueOrDefault(norm, double.NaN), level.Floors.GetValueOrDefault(norm));

    private static string[] ErrorAndOrder(IReadOnlyList<ErrorSample> samples, int index) =>
        [samples[index].Error.Scientific(), OrderText(samples, index)];

    private static string OrderText(IReadOnlyList<ErrorSample> samples, int index)
    {
        var fine = samples[index];
        if (fine.Error <= ErrorSample.FloorMargin * fine.Floor)
        {
            return "floor";
        }
        return index == 0 ? None : ErrorSample.Order(samples[index - 1], fine).Show("F2");
    }

    private static string FactText(LevelResult level, string name)
    {
        if (!level.Facts.TryGetValue(name, out var value))
        {
            return None;
        }
        return value.Show(double.IsInteger(value) ? "F0" : "G4");
    }
}
