using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>summary.md, short enough for a CI page: what needs attention, then a line for each run.</summary>
internal static class Summary
{
    /// <summary>Each run's bad input and each check that is not green, failures first.</summary>
    public static IEnumerable<(RunResult Run, Verdict Verdict, string Title, string Message)> Problems(ResultSet results) => results.Runs
        .SelectMany(run =>
            run.Checks.Where(check => check.Verdict >= Verdict.Inconclusive)
                .Select(check => (run, check.Verdict, check.Title, check.Message))
            .Concat(run.Error is { } error ? [(run, Verdict.Inconclusive, "bad input", error)] : []))
        .OrderByDescending(problem => problem.Item2);

    public static string Orders(RunResult run) =>
        run.Checks.Where(check => check is { Name: CheckNames.Order, Measured: not null })
            .Select(check => $"{check.Subject} {check.Measured!.Value.Show("F2")} of {check.Claimed?.Show()}").Listed();

    public static string Write(ResultSet results)
    {
        string[] lines =
        [
            $"# Verification: {Names.Of(results.Verdict)}", "", $"{results.Tally}.", "",
            .. Problems(results)
            .Select(problem =>
                $"- **{Names.Of(problem.Verdict)}** {Escape.Markdown($"{problem.Run.Study}, {problem.Run.Label}, {problem.Title}: {problem.Message}")}"),
            .. results.Warnings.Select(warning => $"- **warning** {Escape.Markdown(warning)}"),
            "", "| Study | Scheme | Verdict | Orders | Checks passed |", "| --- | --- | --- | --- | --- |",
            .. results.Runs.OrderByDescending(run => run.Verdict >= Verdict.Inconclusive ? run.Verdict : 0).Select(run =>
                $"| {Escape.Markdown(run.Study)} | {Escape.Markdown(run.Label)} | {Names.Of(run.Verdict)} | {Escape.Markdown(Orders(run))} | "
                + $"{run.Checks.Count(check => check.Verdict == Verdict.Pass)} of {run.Checks.Count} |"),
        ];
        return string.Join('\n', lines).Replace("\n\n\n", "\n\n", StringComparison.Ordinal) + "\n";
    }
}
