using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>One study in the report: its equation, its charts, and each run with its evidence.</summary>
internal sealed record StudySection(List<RunResult> Runs, List<Figure> Charts)
{
    public string Name => Runs[0].Study;

    public static Html FilterKeys(RunResult run) =>
        Html.Of($"""data-run="{run.Study} {run.Label} {Names.Of(run.Verdict)}" data-verdict="{Names.Of(run.Verdict)}" """);

    public Html Write()
    {
        var (setup, errors) = (Runs[0].Setup, Charts.FindAll(chart =>
            Runs.Exists(run => run.Levels.Take(1).Any(level => level.Errors.Keys.Select(Files.SafeName).Contains(chart.Name)))));
        Html Row(IEnumerable<Figure> charts) =>
            Html.Of($"""<div class="charts">{charts.Select(chart => Html.Figure(chart, Name))}</div>""");
        return Html.Of($"""
            <section id="{Files.SafeName(Name)}"><h2>{Name}</h2>
            <div class="setup">{MathMl.Of(setup)}<p>{(setup.Grid.Length > 0 ? $"Grid: {setup.Grid}." : "")}</p></div>
            {Row(errors)}
            {(Charts.Count > errors.Count ? Html.Of($"<details><summary>Sharp constants under refinement</summary>{Row(Charts.Except(errors))}</details>") : default)}
            {Runs.Select(run => Run(run, Runs.Count == 1 || run.Verdict != Verdict.Pass))}</section>

            """);
    }

    private static Html Run(RunResult run, bool isOpen) => Html.Of($"""
        <details class="run" id="{run.FileName}" {FilterKeys(run)}{(isOpen ? "open" : "")}><summary>{Html.Badge(run.Verdict)} <b>{run.Label}</b> <span class="orders">{Summary.Orders(run)}</span> <a href="#{run.FileName}" title="Link to this run">¶</a></summary>
        <p class="citation">{run.Citation}</p>
        {run.Warnings.Prepend(run.Error).OfType<string>().Select(warning => Html.Of($"""<p class="warning message">{warning}</p>"""))}
        <div class="tables">{Tables(run)}</div>
        <table class="checks">{run.Checks.OrderByDescending(check => check.Verdict >= Verdict.Inconclusive).Select(check => Check(check, Html.Badge(check.Verdict)))}{run.Measurements.Select(check => Check(check, new("measured")))}</table>
        <div class="figures">{run.Figures.Select(figure => Html.Figure(figure, run.FileName))}</div></details>

        """);

    private static IEnumerable<Html> Tables(RunResult run) => run.Levels.Count == 0 ? [] :
    [
        Html.Table(RunTables.Errors(run), $"Errors and orders. {RunTables.Added(run)}".TrimEnd(' ', '.')),
        run.Levels[0].Facts.Count > 0 ? Html.Table(RunTables.Facts(run), "The grids") : default,
        .. run.Published.Select(published =>
            Html.Table(RunTables.Published(run, published), $"{published.Norm} beside {published.Source}")),
        run.Against is { } against
            ? Html.Table(RunTables.Against(against), $"Errors over those of {against.Scheme}. {RunTables.Properties(against)}")
            : default,
    ];

    private static Html Check(CheckResult check, Html badge) => Html.Of($"""
        <tr><td>{badge}</td><th>{check.Title}</th><td><span class="message">{check.Message}</span>{(check is { IsConstant: true, Levels.Count: > 0 } ? Html.Table(Across(RunTables.Constants(check))) : default)}</td></tr>
        """);

    // A column for each level, and no row of verdicts: the message has them.
    private static List<string[]> Across(List<string[]> rows) =>
        [.. Enumerable.Range(0, 3).Select(column => rows.Select(row => row[column]).ToArray())];
}
