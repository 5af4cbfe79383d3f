using Mms.Harness.Formats;
using Mms.Harness.Reports;
using Mms.Harness.Results;

namespace Mms.Cli;

/// <summary>Shows results in the terminal, writes the report, and gives the exit code.</summary>
internal static class ResultPrinter
{
    public static int Publish(this Terminal terminal, ResultSet results, string folder, bool withCharts = true)
    {
        results = results.WithUnmadeNamed();
        foreach (var run in results.Runs)
        {
            terminal.Print(run);
        }
        results.Warnings.ToList().ForEach(terminal.Warn);
        if (results is { IsEmpty: true, Shard: null, Interrupted: null })
        {
            terminal.Fault("nothing was checked: no scheme makes a claim that applies and is among those asked for");
        }
        Report.Write(results, folder, withCharts && results.Interrupted is null, terminal.Warn);
        terminal.Line($"{Names.Of(results.Verdict)}: {results.Tally}. Report: {Path.Combine(folder, "index.html")}");
        return ExitCode.Of(results);
    }

    private static void Print(this Terminal terminal, RunResult run)
    {
        var name = run.Label.Length > 0 ? $"{run.Study}: {run.Label}" : null;
        if (run.Levels.Count > 0 || run.Checks.Count > 0)
        {
            terminal.Line(name!);
            if (run.Levels.Count > 0)
            {
                terminal.Table(RunTables.Errors(run));
            }
            if (RunTables.Added(run) is { } added)
            {
                terminal.Line($"  {added}");
            }
            if (run.Against is { } against)
            {
                terminal.Line($"  Against {against.Scheme}. {RunTables.Properties(against)}");
                terminal.Table(RunTables.Against(against));
            }
            terminal.Print(run.Checks);
            terminal.Line();
        }
        run.Warnings.ToList().ForEach(warning => terminal.Warn($"{name}: {warning}"));
        if (run.Error is { } error)
        {
            terminal.Fault(name is null ? error : $"{name}: {error}");
        }
    }

    // What merely passes shares a line; the report has its evidence.
    private static void Print(this Terminal terminal, IReadOnlyList<CheckResult> checks)
    {
        var plain = checks.Where(check =>
            check is { Verdict: Verdict.Pass, ExpectedFailure: null, HasCaveat: null, Name: not (CheckNames.Order or CheckNames.Against) }).ToList();
        foreach (var check in checks.Except(plain))
        {
            terminal.Judged(check.Verdict, $"{check.Title}: {check.Message}");
        }
        foreach (var names in plain.Select(check => check.Name).Distinct().Chunk(5))
        {
            terminal.Judged(Verdict.Pass, names.Listed());
        }
    }
}
