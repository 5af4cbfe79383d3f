using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>index.html: one file that needs no network. What failed comes first, then the matrix, then each study.</summary>
internal static class HtmlPage
{
    public static string Write(ResultSet results, List<StudySection> studies)
    {
        studies = [.. studies.OrderByDescending(study =>
            study.Runs.Max(run => run.Verdict) is >= Verdict.Inconclusive and var worst ? worst : 0)];
        return Html.Of($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,"><title>Verification: {Names.Of(results.Verdict)}</title><style>{Resource("report.css")}</style></head>
            <body><header><h1>Verification {Html.Badge(results.Verdict)}</h1><p>{results.Tally}.</p>
            <p class="filter"><input id="filter" type="search" placeholder="Filter by study, scheme or verdict" aria-label="Filter">
            <label><input id="problems" type="checkbox"> Only what is not a pass</label></p></header>
            {results.Warnings.Select(warning => Html.Of($"""<p class="warning">{warning}</p>"""))}
            {Attention(results)}
            {Matrix([.. studies.SelectMany(study => study.Runs)])}
            {studies.Select(study => study.Write())}
            <script>{Resource("report.js")}</script></body></html>

            """).Markup;
    }

    private static Html Attention(ResultSet results) => Summary.Problems(results).ToList() is [_, ..] and var problems
        ? Html.Of($"""
            <h2>Needs attention</h2><ul class="attention">{problems.Select(problem => Html.Of($"""
                <li {StudySection.FilterKeys(problem.Run)}>{Html.Badge(problem.Verdict)} <a href="#{problem.Run.FileName}">{problem.Run.Study}, {problem.Run.Label}</a>: <b>{problem.Title}</b>. <span class="message">{problem.Message}</span></li>
                """))}</ul>
            """)
        : default;

    private static Html Matrix(List<RunResult> runs)
    {
        var names = CheckNames.All.Intersect(runs.SelectMany(run => run.Checks).Select(check => check.Name)).ToList();
        Html Cell(RunResult run, string name) => run.Checks.Where(check => check.Name == name).ToList() is [_, ..] and var checks
            && checks.Max(check => check.Verdict) is var verdict
            ? Html.Of($"""<td class="{Names.Of(verdict)}" title="{name}: {Names.Of(verdict)}">{(verdict == Verdict.Pass && checks.Exists(check => check.ExpectedFailure is true) ? "⊘" : Html.Sign(verdict))}</td>""")
            : new("<td></td>");
        return Html.Of($"""
            <h2>Schemes against checks</h2><p class="key">✓ pass · ✗ fail · ? inconclusive · – not applicable · ⊘ refuted, as the study expects · blank: not claimed</p>
            <table class="matrix"><thead><tr><th>Study</th><th>Scheme</th>{names.Select(name => Html.Of($"""<th class="turned"><span>{name}</span></th>"""))}<th>Observed orders</th></tr></thead>
            <tbody>{runs.Select(run => Html.Of($"""
                <tr {StudySection.FilterKeys(run)}><th><a href="#{Files.SafeName(run.Study)}">{run.Study}</a></th><th><a href="#{run.FileName}">{run.Label}</a></th>{names.Select(name => Cell(run, name))}<td class="orders">{(run.Error is null ? Summary.Orders(run) : "could not run")}</td></tr>

                """))}</tbody></table>
            """);
    }

    private static Html Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlPage).Assembly.GetManifestResourceStream(name)!);
        return new(reader.ReadToEnd());
    }
}
