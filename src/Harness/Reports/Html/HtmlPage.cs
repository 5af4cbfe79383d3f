using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>
/// index.html: one file that needs no network. What failed comes first, then the matrix, then each study.
/// </summary>
internal static class HtmlPage
{
    private static readonly Html Filter = new("""
        <p class="filter">
        <input id="filter" type="search" placeholder="Filter by study, scheme or verdict" aria-label="Filter">
        <label><input id="problems" type="checkbox"> Only what is not a pass</label></p>
        """);

    public static string Write(ResultSet results, List<StudySection> studies)
    {
        var worstFirst = studies.OrderByDescending(study => Summary.Urgency(study.Verdict)).ToList();
        var runs = worstFirst.SelectMany(study => study.Runs).ToList();
        return Html.Of($"""
            <!DOCTYPE html>
            <html lang="en">{Head(results.Verdict)}
            <body>{Header(results)}
            {results.Warnings.Select(Warning)}
            {Attention(results)}
            {CheckMatrix.Write(runs)}
            {worstFirst.Select(study => study.Write())}
            <script>{Resource("report.js")}</script></body></html>

            """).Markup;
    }

    private static Html Head(Verdict verdict) => Html.Of($"""
        <head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>Verification: {Names.Of(verdict)}</title>
        <style>{Resource("report.css")}</style></head>
        """);

    private static Html Header(ResultSet results) => Html.Of($"""
        <header><h1>Verification {Html.Badge(results.Verdict)}</h1><p>{results.Tally}.</p>
        {Filter}</header>
        """);

    private static Html Warning(string text) => Html.Of($"""<p class="warning">{text}</p>""");

    private static Html Attention(ResultSet results)
    {
        var items = Summary.Concerns(results).Select(Item).ToList();
        if (items.Count == 0)
        {
            return Html.Empty;
        }
        return Html.Of($"""<h2>Needs attention</h2><ul class="attention">{items}</ul>""");
    }

    private static Html Item(Concern concern)
    {
        var run = concern.Run;
        var link = Html.Link(run.FileName, $"{run.Study}, {run.Label}");
        var text = Html.Of($"{link}: <b>{concern.Title}</b>. {Html.Message(concern.Message)}");
        return Html.Of($"<li {RunSection.FilterKeys(run)}>{Html.Badge(concern.Verdict)} {text}</li>");
    }

    private static Html Resource(string name)
    {
        var stream = typeof(HtmlPage).Assembly.GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"{name} is not embedded in the assembly");
        using var reader = new StreamReader(stream);
        return new(reader.ReadToEnd());
    }
}
