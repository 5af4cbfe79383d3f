using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>A run's bad input, or a check of it that is not green.</summary>
internal sealed record Concern(RunResult Run, Verdict Verdict, string Title, string Message);

/// <summary>summary.md, short enough for a CI page: what needs attention, then a line for each run.</summary>
internal static class Summary
{
    public static string Write(ResultSet results)
    {
        string[] lines =
        [
            $"# Verification: {Names.Of(results.Verdict)}",
            "",
            $"{results.Tally}.",
            "",
            .. Concerns(results).Select(Bullet),
            .. results.Warnings.Select(warning => $"- **warning** {Escape.Markdown(warning)}"),
            "",
            Row("Study", "Scheme", "Verdict", "Orders", "Checks passed"),
            Row("---", "---", "---", "---", "---"),
            .. results.Runs.OrderByDescending(run => Urgency(run.Verdict)).Select(RunRow),
        ];
        return string.Join('\n', lines).Replace("\n\n\n", "\n\n", StringComparison.Ordinal) + "\n";
    }

    /// <summary>What needs attention, failures first.</summary>
    public static IEnumerable<Concern> Concerns(ResultSet results) =>
        results.Runs.SelectMany(ConcernsOf).OrderByDescending(concern => concern.Verdict);

    /// <summary>A key to sort by, which is the same for all verdicts that need no attention.</summary>
    public static int Urgency(Verdict verdict) => verdict >= Verdict.Inconclusive ? (int)verdict : 0;

    public static string Orders(RunResult run) => run.Checks
        .Where(check => check is { Name: CheckNames.Order, Measured: not null })
        .Select(check => $"{check.Subject} {check.Measured?.Show("F2")} of {check.Claimed?.Show()}")
        .Listed();

    private static IEnumerable<Concern> ConcernsOf(RunResult run)
    {
        foreach (var check in run.Checks.Where(check => check.Verdict >= Verdict.Inconclusive))
        {
            yield return new(run, check.Verdict, check.Title, check.Message);
        }
        if (run.Error is { } error)
        {
            yield return new(run, Verdict.Inconclusive, "bad input", error);
        }
    }

    private static string Bullet(Concern concern)
    {
        var text = $"{concern.Run.Study}, {concern.Run.Label}, {concern.Title}: {concern.Message}";
        return $"- **{Names.Of(concern.Verdict)}** {Escape.Markdown(text)}";
    }

    private static string RunRow(RunResult run)
    {
        var passed = run.Checks.Count(check => check.Verdict == Verdict.Pass);
        return Row(
            Escape.Markdown(run.Study),
            Escape.Markdown(run.Label),
            Names.Of(run.Verdict),
            Escape.Markdown(Orders(run)),
            $"{passed} of {run.Checks.Count}");
    }

    private static string Row(params string[] cells) => $"| {string.Join(" | ", cells)} |";
}
