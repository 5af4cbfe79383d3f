using Mms.Harness.Convergence;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>The tables of a run as rows of text, the header first. The terminal, NUnit and the report all show these.</summary>
internal static class RunTables
{
    private const string None = "–";

    public static List<string[]> Errors(RunResult run)
    {
        var (levels, norms) = (run.Levels, run.Levels[0].Errors.Keys.ToList());
        var hasSteps = levels[0].Steps is not null;
        ErrorSample Sample(int i, string norm) =>
            new(levels[i].H, levels[i].Errors.GetValueOrDefault(norm, double.NaN), levels[i].Floors.GetValueOrDefault(norm));
        return
        [
            [hasSteps ? "cells/steps" : "cells", "h", "unknowns", .. norms.SelectMany(norm => new[] { norm, "order" })],
            .. levels.Select(string[] (level, i) =>
            [
                hasSteps ? $"{level.Cells}/{level.Steps}" : level.Cells.Show(), level.H.Show(), level.Unknowns.Show(),
                .. norms.SelectMany(norm =>
                    new[] { Sample(i, norm).Error.Scientific(), OrderText(i > 0 ? Sample(i - 1, norm) : null, Sample(i, norm)) }),
            ]),
        ];
    }

    public static List<string[]> Errors(IReadOnlyList<ErrorSample> samples) =>
        [["h", "error", "order"], .. samples.Select((sample, i) =>
            new[] { sample.Step.Show(), sample.Error.Scientific(), OrderText(i > 0 ? samples[i - 1] : null, sample) })];

    /// <summary>Null unless settling added levels.</summary>
    public static string? Added(RunResult run)
    {
        var added = run.Levels.Where(level => level.Added is true).Select(level => level.Name).ToList();
        return added.Count > 0 ? $"Settling added {added.Listed()}." : null;
    }

    public static List<string[]> Constants(CheckResult check) =>
    [
        ["cells", "measured", "limit", "verdict"],
        .. check.Levels.Select(level =>
            new[] { level.Cells?.Show() ?? None, level.Measured?.Show("G7") ?? None, level.Limit?.Show("G7") ?? None, Names.Of(level.Verdict) }),
    ];

    public static List<string[]> Facts(RunResult run)
    {
        var names = run.Levels.SelectMany(level => level.Facts.Keys).Distinct().ToList();
        return [["cells", .. names],
            .. run.Levels.Select(string[] (level) =>
                [level.Cells.Show(), .. names.Select(name =>
                    level.Facts.TryGetValue(name, out var value) ? value.Show(double.IsInteger(value) ? "F0" : "G4") : None)])];
    }

    public static List<string[]> Published(RunResult run, PublishedValues published) =>
    [
        ["cells", "published", "here", "here/published"],
        .. published.Cells.Zip(published.Values, (cells, value) =>
            run.Levels.FirstOrDefault(level => level.Cells == cells)?.Errors.GetValueOrDefault(published.Norm, double.NaN) is { } ours
            ? new[] { cells.Show(), value.Scientific(2), ours.Scientific(2), (ours / value).Show("F2") }
            : [cells.Show(), value.Scientific(2), None, None]),
    ];

    public static List<string[]> Against(Comparison against)
    {
        var norms = against.Levels[0].Ratios.Keys.ToList();
        return
        [
            ["cells", .. norms.Select(norm => $"{norm} ratio")],
            .. against.Levels.Select(string[] (level) => [level.Cells.Show(), .. norms.Select(norm => level.Ratios[norm].Show("G3"))]),
            ["order, ours/theirs", .. norms.Select(norm =>
                against.Orders.GetValueOrDefault(norm) is [var ours, var theirs] ? $"{ours.Show("F2")}/{theirs.Show("F2")}" : None)],
        ];
    }

    public static string Properties(Comparison against) =>
        $"Properties gained: {against.Gained.DefaultIfEmpty("none").Listed()}. Lost, or not claimed: {against.Lost.DefaultIfEmpty("none").Listed()}.";

    /// <summary>A check's message, and the table that it rests on.</summary>
    public static string Evidence(RunResult? run, CheckResult check) =>
        $"{check.Title}: {Names.Of(check.Verdict)}. {check.Message}\n" + check switch
        {
            { Name: CheckNames.Order } when run is { Levels.Count: > 0 } => TextTable.Aligned(Errors(run)),
            { Name: CheckNames.TruncationOrder, Levels.Count: > 0 } =>
                TextTable.Aligned(Errors(ErrorSample.Of(check.Levels, level => level.Measured))),
            { IsConstant: true, Levels.Count: > 1 } => TextTable.Aligned(Constants(check)),
            _ => "",
        };

    private static string OrderText(ErrorSample? coarse, ErrorSample fine) =>
        fine.Error <= OrderJudge.FloorMargin * fine.Floor ? "floor" : coarse is null ? None : OrderJudge.Order(coarse, fine).Show("F2");
}
