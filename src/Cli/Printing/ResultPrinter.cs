using Mms.Harness.Reports;
using Mms.Harness.Results;

namespace Mms.Cli;

/// <summary>Shows one run in the terminal.</summary>
internal static class ResultPrinter
{
    private const int PassesToALine = 5;

    public static void Print(this Terminal terminal, RunResult run)
    {
        // A study file that was refused has no label, and its error names the file.
        var hasLabel = run.Label.Length > 0;
        var name = hasLabel ? $"{run.Study}: {run.Label}" : "";
        if (run.Levels.Count > 0 || run.Checks.Count > 0)
        {
            terminal.Line(name);
            terminal.PrintTables(run);
            terminal.PrintChecks(run.Checks);
            terminal.Line();
        }
        foreach (var warning in run.Warnings)
        {
            terminal.Warn($"{name}: {warning}");
        }
        if (run.Error is { } error)
        {
            terminal.Fault(hasLabel ? $"{name}: {error}" : error);
        }
    }

    private static void PrintTables(this Terminal terminal, RunResult run)
    {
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
    }

    // What merely passes shares a line; the report has its evidence.
    private static void PrintChecks(this Terminal terminal, IReadOnlyList<CheckResult> checks)
    {
        var plain = checks.Where(MerelyPasses).ToList();
        foreach (var check in checks.Except(plain))
        {
            terminal.Judged(check);
        }
        foreach (var names in plain.Select(check => check.Name).Distinct().Chunk(PassesToALine))
        {
            terminal.Judged(Verdict.Pass, names.Listed());
        }
    }

    private static bool MerelyPasses(CheckResult check) =>
        check is { Verdict: Verdict.Pass, ExpectedFailure: null, HasCaveat: null }
        && check.Name is not (CheckNames.Order or CheckNames.Custom or CheckNames.Against);
}
