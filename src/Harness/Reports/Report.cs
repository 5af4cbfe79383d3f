using Mms.Harness.Convergence;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>Writes a folder of results in every format.</summary>
internal static class Report
{
    /// <summary>The numbers are written before the charts are drawn, so that nothing that goes wrong with those can lose them.</summary>
    public static void Write(ResultSet results, string folder, bool withCharts, Action<string> warn)
    {
        void Put(string name, string text) => Files.Write(Path.Combine(folder, name), text);
        Put(ResultSet.FileName, Json.Write(results));
        Put("junit.xml", JUnit.Write(results));
        Put("summary.md", Summary.Write(results));
        if (results.Shard is not null)
        {
            Put(ResultSet.FiguresName, Json.Write(results.Runs.Select(run => run.Figures)));
        }
        foreach (var run in results.Runs.Where(run => run.Levels.Count > 0))
        {
            Put($"tables/{run.FileName}.csv", Csv(run));
        }
        var studies = results.Runs.GroupBy(run => run.Study).Select(study => study.ToList()).ToList();
        var charts = studies.ConvertAll(runs => withCharts ? StudyCharts.Of(runs) : []);
        if (charts.Exists(list => list.Count > 0) && Chart.Obstacle is { } obstacle)
        {
            warn(obstacle);
            (results, charts) = (results with { Warnings = [.. results.Warnings, obstacle] }, studies.ConvertAll(_ => new List<Chart>()));
        }
        var sections = studies.Zip(charts, (runs, list) => new StudySection(runs, list.ConvertAll(chart => chart.Draw()))).ToList();
        foreach (var section in sections.Where(_ => withCharts))
        {
            section.Charts.ForEach(chart => Put($"charts/{Files.SafeName(section.Name)}.{chart.Name}.svg", chart.Svg));
            section.Runs.ForEach(run =>
                run.Figures.ToList().ForEach(figure => Put($"figures/{run.FileName}.{Files.Slug(figure.Name)}.svg", figure.Svg)));
        }
        Put("index.html", HtmlPage.Write(results, sections));
    }

    /// <summary>
    /// Builds the report and keeps none of it. That reads every part of the results, so it throws if a stored one is damaged.
    /// </summary>
    public static void Rehearse(ResultSet results)
    {
        var studies = results.Runs.GroupBy(run => run.Study).Select(study => new StudySection([.. study], [])).ToList();
        _ = (Json.Write(results), JUnit.Write(results), Summary.Write(results), HtmlPage.Write(results, studies),
            studies.ConvertAll(study => StudyCharts.Of(study.Runs)));
    }

    /// <summary>
    /// Loading the libraries that write a report takes half a second, which an idle core can spend while the studies run.
    /// </summary>
    public static void WarmUp(bool withCharts) => new Thread(() =>
    {
        _ = Json.Write(new ResultSet([new() { Levels = [new()], Checks = [new("", "", default, "") { Levels = [new(default, "")] }] }]));
        _ = withCharts ? Chart.Obstacle : null;
    })
    { IsBackground = true }.Start();

    // With the floors beside the errors, 'mms order' gives the same verdicts on this table.
    private static string Csv(RunResult run)
    {
        var norms = run.Levels[0].Errors.Keys.ToList();
        string[] header = ["cells", "h", "unknowns", .. norms, .. norms.Select(norm => norm + ErrorSeries.FloorSuffix)];
        var rows = run.Levels.Select(double[] (level) =>
            [level.Cells, level.H, level.Unknowns, .. norms.Select(norm => level.Errors.GetValueOrDefault(norm, double.NaN)),
                .. norms.Select(norm => level.Floors.GetValueOrDefault(norm))]);
        return string.Concat(rows.Select(row => row.Select(value => value.Show("R"))).Prepend(header.Select(Escape.Csv))
            .Select(cells => string.Join(',', cells) + "\n"));
    }
}
