using Mms.Harness.Formats;

namespace Mms.Harness.Reports;

/// <summary>One run in the report: a line that opens on its tables, checks and figures.</summary>
internal static class RunSection
{
    /// <summary>The attributes by which report.js shows or hides an element about this run.</summary>
    public static Html FilterKeys(RunResult run)
    {
        var verdict = Names.Of(run.Verdict);
        return Html.Of($"""data-run="{run.Study} {run.Label} {verdict}" data-verdict="{verdict}" """);
    }

    public static Html Write(RunResult run, bool isOpen)
    {
        var state = isOpen ? "open" : "";
        var warnings = run.Warnings.Prepend(run.Error).OfType<string>();
        var figures = run.Figures.Select(figure => Html.Figure(figure, run.FileName));
        return Html.Of($"""
            <details class="run" id="{run.FileName}" {FilterKeys(run)}{state}>{Heading(run)}
            <p class="citation">{run.Citation}</p>
            {warnings.Select(Warning)}
            <div class="tables">{Tables(run)}</div>
            {ClaimTable.Write(run)}
            <div class="figures">{figures}</div></details>

            """);
    }

    private static Html Heading(RunResult run)
    {
        var orders = Html.Of($"""<span class="orders">{Summary.Orders(run)}</span>""");
        var link = Html.Of($"""<a href="#{run.FileName}" title="Link to this run">¶</a>""");
        return Html.Of($"<summary>{Html.Badge(run.Verdict)} <b>{run.Label}</b> {orders} {link}</summary>");
    }

    private static Html Warning(string text) => Html.Of($"""<p class="warning message">{text}</p>""");

    private static IEnumerable<Html> Tables(RunResult run)
    {
        if (run.Levels.Count == 0)
        {
            yield break;
        }
        yield return Html.Table(RunTables.Errors(run), $"Errors and orders. {RunTables.Added(run)}".TrimEnd(' ', '.'));
        if (run.Levels[0].Facts.Count > 0)
        {
            yield return Html.Table(RunTables.Facts(run), "The grids");
        }
        foreach (var published in run.Published)
        {
            yield return Html.Table(RunTables.Published(run, published), $"{published.Norm} beside {published.Source}");
        }
        if (run.Against is { } against)
        {
            var caption = $"Errors over those of {against.Scheme}. {RunTables.Properties(against)}";
            yield return Html.Table(RunTables.Against(against), caption);
        }
    }
}
