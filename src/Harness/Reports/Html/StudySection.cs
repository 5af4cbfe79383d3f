using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>One study in the report: its equation, its charts, and each run with its evidence.</summary>
internal sealed record StudySection(List<RunResult> Runs, List<Figure> Charts)
{
    public string Name => Runs[0].Study;

    public Verdict Verdict => Runs.Max(run => run.Verdict);

    public Html Write()
    {
        var runs = Runs.Select(run => RunSection.Write(run, isOpen: Runs.Count == 1 || run.Verdict != Verdict.Pass));
        return Html.Of($"""
            <section id="{Files.SafeName(Name)}"><h2>{Name}</h2>
            {Statement(Runs[0].Setup)}
            {ChartRow(Charts.Where(ShowsErrors))}
            {ConstantCharts()}
            {runs}</section>

            """);
    }

    private static Html Statement(Setup setup)
    {
        var grid = setup.Grid.Length > 0 ? $"Grid: {setup.Grid}." : "";
        return Html.Of($"""<div class="setup">{ProblemStatement.Of(setup)}<p>{grid}</p></div>""");
    }

    private bool ShowsErrors(Figure chart) =>
        StudyCharts.Norms(Runs).Select(Files.SafeName).Concat(TimeCharts.Names).Contains(chart.Name);

    private Html ConstantCharts()
    {
        var charts = Charts.Where(chart => !ShowsErrors(chart)).Distinct().ToList();
        if (charts.Count == 0)
        {
            return Html.Empty;
        }
        return Html.Of($"<details><summary>Sharp constants under refinement</summary>{ChartRow(charts)}</details>");
    }

    private Html ChartRow(IEnumerable<Figure> charts) =>
        Html.Of($"""<div class="charts">{charts.Select(chart => Html.Figure(chart, Name))}</div>""");
}
