using System.Text.RegularExpressions;

namespace Mms.Harness.Reports;

/// <summary>A line for each claim of a run: what it states and where, its verdict, its number and its levels.</summary>
internal static partial class ClaimTable
{
    private const string None = "–";

    private static readonly Html Measured = new("""<span class="badge measured">measured</span>""");
    private static readonly Html Refuted = new("""<span class="badge pass">⊘ refuted</span>""");

    public static Html Write(RunResult run)
    {
        string[] headings = ["Verdict", "Claim", "Place", "Measured", "Limit", "Cells"];
        var checks = run.Checks
            .OrderByDescending(check => check.Verdict >= Verdict.Inconclusive)
            .Select(check => Line(check, Html.Badge(check.Verdict), run));
        var measurements = run.Measurements.Select(check => Line(check, Measured, run));
        var head = headings.Select(heading => Html.Of($"<span>{heading}</span>"));
        return Html.Of($"""<div class="claims"><div class="line heading">{head}</div>{checks}{measurements}</div>""");
    }

    // The message folds away, unless it needs attention.
    private static Html Line(CheckResult check, Html badge, RunResult run)
    {
        var isOpen = check.Verdict >= Verdict.Inconclusive || check.HasCaveat is true || check.ExpectedFailure is true;
        var verdict = check.ExpectedFailure is true ? Refuted : badge;
        var (measured, limit) = Numbers(check);
        string[] texts = [check.Place ?? "", measured, limit, Levels(check, run)];
        var cells = texts.Select(text => Html.Of($"<span>{text}</span>"));
        var constants = check is { IsConstant: true, Levels.Count: > 0 } ? Constants(check) : Html.Empty;
        return Html.Of($"""
            <details {(isOpen ? "open" : "")}>
            <summary class="line"><span>{verdict}</span><span>{Stated(check)}</span>{cells}</summary>
            <div class="evidence">{Html.Message(check.Message)}{constants}</div></details>
            """);
    }

    /// <summary>The statement, then the check that tests it. A subject that it spells out is not repeated.</summary>
    private static Html Stated(CheckResult check)
    {
        if (check.Statement is not { } statement)
        {
            return Html.Of($"<b>{check.Title}</b>");
        }
        var title = statement.StartsWith(check.Subject, StringComparison.Ordinal) ? check.Name : check.Title;
        var escaped = Html.Of($"{statement}").Markup;
        var typeset = new Html(NormIndex().Replace(Power().Replace(escaped, "<sup>$1</sup>"), "<sub>$1</sub>"));
        return Html.Of($"<b>{typeset}</b> <small>{title}</small>");
    }

    [GeneratedRegex(@"\^(\d+(?:\.\d+)?)")]
    private static partial Regex Power();

    [GeneratedRegex(@"(?<=‖)_(\w+(?:⁻¹)?)")]
    private static partial Regex NormIndex();

    /// <summary>The order beside the claim, or else the value beside its limit on the level that decided.</summary>
    private static (string Measured, string Limit) Numbers(CheckResult check)
    {
        if (check.Orders is not null)
        {
            return (check.Measured?.Show("F2") ?? None, check.Claimed?.Show() ?? None);
        }
        var decisive = check.Levels.LastOrDefault(
            level => level.Measured is not null && level.Measured.Equals(check.Measured));
        var format = check.IsConstant is true ? "G5" : "G2";
        return (decisive?.Measured?.Show(format) ?? None, decisive?.Limit?.Show(format) ?? None);
    }

    private static string Levels(CheckResult check, RunResult run)
    {
        var isOrder = check.Orders is not null;
        var examined = check.Levels.Count == 0 && isOrder
            ? run.Levels.Select(level => (int?)level.Cells)
            : check.Levels.Where(level => isOrder || level.Verdict != Verdict.NotApplicable)
                .Select(level => level.Cells);
        var cells = examined.OfType<int>().Distinct().ToList();
        var unbroken = run.Levels.Select(level => level.Cells)
            .Distinct()
            .SkipWhile(count => !cells.Contains(count))
            .Take(cells.Count);
        return cells.Count > 2 && cells.SequenceEqual(unbroken) ? $"{cells[0]} to {cells[^1]}" : cells.Listed();
    }

    // A column for each level, and no row of verdicts: the message has them.
    private static Html Constants(CheckResult check)
    {
        var rows = RunTables.Constants(check);
        string[] Column(int index) => [.. rows.Select(row => row[index])];
        return Html.Table([Column(0), Column(1), Column(2)]);
    }
}
