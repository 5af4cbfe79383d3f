using System.Diagnostics;
using Mms.Harness.Convergence;
using Mms.Harness.Plans;
using Mms.Harness.Results;

namespace Mms.Harness.Running;

/// <summary>The one loop over levels: first those that the study states, then those that settling adds.</summary>
internal sealed class LevelLoop(ILevelSource source, Demands demands, RunOptions options)
{
    private readonly Evidence evidence = new();
    private TimeSpan lastLevelTime;

    public RunResult Stated(RunResult blank)
    {
        try
        {
            while (evidence.Levels.Count < source.Names.Count)
            {
                options.Progress?.Invoke(NextName);
                ExamineNext(options.Cancellation);
            }
            return Concluded(blank);
        }
        catch (Exception fault) when (!options.Cancellation.IsCancellationRequested)
        {
            return Broken(Gathered(blank), fault);
        }
    }

    /// <summary>Adds a level while a verdict is inconclusive and finer levels can help.</summary>
    public RunResult Settled(RunResult run, Settling budget)
    {
        var clock = Stopwatch.StartNew();
        while (run.Checks.Where(IsOpen).ToList() is [_, ..] and var open)
        {
            if (budget.StopsAtAFailure && run.Verdict == Verdict.Fail)
            {
                break;
            }
            if (AddLevel(budget, budget.Time - clock.Elapsed, open) is { } obstacle)
            {
                var note = $" Settling stopped: {obstacle}.";
                CheckResult Noted(CheckResult check) =>
                    IsOpen(check) ? check with { Message = check.Message + note } : check;
                return run with { Checks = [.. run.Checks.Select(Noted)] };
            }
            evidence.Levels[^1] = evidence.Levels[^1] with { Added = true };
            run = Concluded(run);
        }
        return run;
    }

    private string NextName => source.Names[Math.Min(evidence.Levels.Count, source.Names.Count - 1)];

    private bool IsOpen(CheckResult check) =>
        check is { Verdict: Verdict.Inconclusive, NeedsFinerLevels: true } && options.Shows(check.Name);

    private void ExamineNext(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var clock = Stopwatch.StartNew();
        source.Examine(evidence.Levels.Count, evidence, cancellation);
        lastLevelTime = clock.Elapsed;
    }

    /// <summary>Null once the level is examined; else what stood in its way.</summary>
    private string? AddLevel(Settling budget, TimeSpan timeLeft, List<CheckResult> open)
    {
        var timeBudget = $"the time budget of {budget.Time.TotalSeconds.Show()} s";
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(options.Cancellation);
        try
        {
            var cost = source.AddFiner();
            if (cost.Bytes > budget.Bytes)
            {
                return $"{NextName} would need about {(cost.Bytes / 1e9).Show("G2")} GB, "
                    + $"past the memory budget of {(budget.Bytes / 1e9).Show("G2")} GB";
            }
            if (cost.Growth * lastLevelTime > timeLeft)
            {
                return $"{NextName} would not end within {timeBudget}";
            }
            var titles = open.Select(check => check.Title).Listed();
            options.Announce?.Invoke($"settling {titles} on {NextName}; {timeLeft.TotalSeconds.Show("F0")} s are left");
            deadline.CancelAfter(timeLeft);
            ExamineNext(deadline.Token);
            return null;
        }
        catch (Exception fault) when (!options.Cancellation.IsCancellationRequested)
        {
            // The study did not ask for this level, so a fault here refutes none of its claims.
            return fault switch
            {
                OperationCanceledException => $"{NextName} did not end within {timeBudget}",
                InputException => fault.Message,
                _ => $"on {NextName} {Cause(fault).TrimEnd('.')}",
            };
        }
    }

    private RunResult Gathered(RunResult run) =>
        run with { Levels = [.. evidence.Levels], Warnings = [.. evidence.Warnings] };

    private RunResult Concluded(RunResult run)
    {
        var checks = evidence.Checks()
            .ConvertAll(check => JointOrder.Explained(source.Review(check, evidence), evidence.Levels));
        if (Gathered(run).RefinesTimeAlone)
        {
            checks = checks.ConvertAll(InTimeAlone);
        }
        if (checks.Count == 0 && options.Checks is null)
        {
            return Gathered(run) with
            {
                Error = "nothing was checked: the scheme makes no claim here; give one with 'order' or 'require'",
            };
        }
        return Gathered(run) with { Checks = demands.Apply(checks), Measurements = evidence.Measurements() };
    }

    private static CheckResult InTimeAlone(CheckResult check) => check.Name == CheckNames.Order
        ? check with { Statement = check.Statement?.Replace("O(h", "O(τ", StringComparison.Ordinal) }
        : check;

    private RunResult Broken(RunResult run, Exception fault)
    {
        if (fault is InputException)
        {
            return run with { Error = run.Levels.Count > 0 ? $"{fault.Message} (on {NextName})" : fault.Message };
        }
        if (fault is OutOfMemoryException)
        {
            return run with { Error = $"grid.cells: the level of {NextName} is past this process's memory limit" };
        }
        // What held on the levels so far proves nothing about the rest; what failed has failed.
        var refuted = evidence.Checks().Where(check => check.Verdict == Verdict.Fail && check.Orders is null);
        var verdict = fault is SolveException { IsUndecided: true } ? Verdict.Inconclusive : Verdict.Fail;
        var crash = new CheckResult(CheckNames.Solve, "", verdict, $"On {NextName} {Cause(fault)}");
        return run with { Checks = demands.Apply([crash, .. refuted]) };
    }

    private static string Cause(Exception fault) => fault switch
    {
        SolveException => fault.Message,
        OutOfMemoryException => "the process ran out of memory",
        _ => $"the scheme threw {fault.GetType().Name}{fault.Data[Operator.FaultPlace]}: {fault.Message}",
    };
}
