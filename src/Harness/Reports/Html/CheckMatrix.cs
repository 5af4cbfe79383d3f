using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>The table of schemes against checks: a row for each run, and a column for each kind of check.</summary>
internal static class CheckMatrix
{
    private const string Key =
        "✓ pass · ✗ fail · ? inconclusive · – not applicable · ⊘ refuted, as the study expects · blank: not claimed";

    public static Html Write(List<RunResult> runs)
    {
        var made = runs.SelectMany(run => run.Checks).Select(check => check.Name);
        var names = CheckNames.All.Intersect(made).ToList();
        return Html.Of($"""
            <h2>Schemes against checks</h2><p class="key">{Key}</p>
            <table class="matrix"><thead>{Headings(names)}</thead>
            <tbody>{runs.Select(run => Row(run, names))}</tbody></table>
            """);
    }

    private static Html Headings(List<string> names)
    {
        static Html Turned(string name) => Html.Of($"""<th class="turned"><span>{name}</span></th>""");
        return Html.Of($"<tr><th>Study</th><th>Scheme</th>{names.Select(Turned)}<th>Observed orders</th></tr>");
    }

    private static Html Row(RunResult run, List<string> names)
    {
        var study = Html.Link(Files.SafeName(run.Study), run.Study);
        var scheme = Html.Link(run.FileName, run.Label);
        var verdicts = names.Select(name => Cell(run, name));
        var orders = run.Error is null ? Summary.Orders(run) : "could not run";
        var cells = Html.Of($"""<th>{study}</th><th>{scheme}</th>{verdicts}<td class="orders">{orders}</td>""");
        return Html.Of($"<tr {RunSection.FilterKeys(run)}>{cells}</tr>\n");
    }

    private static Html Cell(RunResult run, string name)
    {
        var checks = run.Checks.Where(check => check.Name == name).ToList();
        if (checks.Count == 0)
        {
            return new("<td></td>");
        }
        var verdict = checks.Max(check => check.Verdict);
        var isRefutedAsExpected = verdict == Verdict.Pass && checks.Exists(check => check.ExpectedFailure is true);
        var sign = isRefutedAsExpected ? "⊘" : Html.Sign(verdict);
        return Html.Of($"""<td class="{Names.Of(verdict)}" title="{name}: {Names.Of(verdict)}">{sign}</td>""");
    }
}
