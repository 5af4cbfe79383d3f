using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>Writes a folder of results in every format.</summary>
internal static class Report
{
    /// <summary>
    /// The numbers are written before the charts are drawn, so that nothing that goes wrong with those can lose them.
    /// </summary>
    public static void Write(ResultSet results, string folder, bool withCharts, Action<string> warn)
    {
        WriteNumbers(results, folder);

        var studies = ByStudy(results);
        var charts = studies.ConvertAll(runs => withCharts ? StudyCharts.Of(runs) : []);
        if (charts.Exists(ofStudy => ofStudy.Count > 0) && Chart.Obstacle is { } obstacle)
        {
            warn(obstacle);
            results = results with { Warnings = [.. results.Warnings, obstacle] };
            charts.ForEach(ofStudy => ofStudy.Clear());
        }
        var sections = studies.Zip(charts, Drawn).ToList();
        if (withCharts)
        {
            sections.ForEach(section => WritePictures(section, folder));
        }
        Put(folder, "index.html", HtmlPage.Write(results, sections));
    }

    /// <summary>
    /// Builds the report and keeps none of it. That reads every part of the results, so it throws if a stored one is
    /// damaged.
    /// </summary>
    public static void Rehearse(ResultSet results)
    {
        var studies = ByStudy(results);
        _ = Json.Write(results);
        _ = JUnit.Write(results);
        _ = Summary.Write(results);
        _ = HtmlPage.Write(results, studies.ConvertAll(runs => new StudySection(runs, [])));
        _ = studies.ConvertAll(StudyCharts.Of);
    }

    /// <summary>
    /// Loading the libraries that write a report takes half a second, which an idle core can spend while the studies
    /// run.
    /// </summary>
    public static void WarmUp(bool withCharts)
    {
        var thread = new Thread(() => LoadLibraries(withCharts)) { IsBackground = true };
        thread.Start();
    }

    private static void LoadLibraries(bool withCharts)
    {
        _ = Json.Write(new ResultSet([RunResult.Blank]));
        if (withCharts)
        {
            _ = Chart.Obstacle;
        }
    }

    private static List<List<RunResult>> ByStudy(ResultSet results) =>
        [.. results.Runs.GroupBy(run => run.Study).Select(study => study.ToList())];

    private static StudySection Drawn(List<RunResult> runs, List<Chart> charts) =>
        new(runs, charts.ConvertAll(chart => chart.Draw()));

    private static void WriteNumbers(ResultSet results, string folder)
    {
        Put(folder, ResultSet.FileName, Json.Write(results));
        Put(folder, "junit.xml", JUnit.Write(results));
        Put(folder, "summary.md", Summary.Write(results));
        if (results.Shard is not null)
        {
            Put(folder, ResultSet.FiguresName, Json.Write(results.Runs.Select(run => run.Figures)));
        }
        foreach (var run in results.Runs.Where(run => run.Levels.Count > 0))
        {
            Put(folder, $"tables/{run.FileName}.csv", ErrorCsv.Write(run));
        }
    }

    private static void WritePictures(StudySection section, string folder)
    {
        foreach (var chart in section.Charts)
        {
            Put(folder, $"charts/{Files.SafeName(section.Name)}.{chart.Name}.svg", chart.Svg);
        }
        foreach (var run in section.Runs)
        {
            foreach (var figure in run.Figures)
            {
                Put(folder, $"figures/{run.FileName}.{Files.Slug(figure.Name)}.svg", figure.Svg);
            }
        }
    }

    private static void Put(string folder, string name, string text) => Files.Write(Path.Combine(folder, name), text);
}
