using Mms.Harness.Baselines;
using Mms.Harness.Plans;
using Mms.Harness.Results;

namespace Mms.Harness.Running;

/// <summary>Runs one entry of a study. Whatever goes wrong stays in that entry's result.</summary>
internal static class Runner
{
    public static RunResult Run(Job job, RunOptions options) => Run(job, options, settled => settled.Last());

    /// <param name="job">What to run.</param>
    /// <param name="options">How.</param>
    /// <param name="take">Takes one of the ever more settled results, which are made as it asks for them.</param>
    public static RunResult Run(Job job, RunOptions options, Func<IEnumerable<RunResult>, RunResult> take)
    {
        try
        {
            using var loop = new LevelLoop(job, options);
            var stated = WithPublishedNormsKnown(Stated(loop, options));
            var isWhole = stated.Error is null && stated.Checks.All(check => check.Name != CheckNames.Solve);
            var settled = isWhole && job.Plan.Settling is { } budget ? take(loop.Settling(stated, budget)) : stated;
            var run = loop.Explained(settled);
            run = isWhole ? Compared(job, run, stated, options) : run;
            return run with { Checks = [.. run.Checks.Where(check => options.Shows(check.Name))] };
        }
        catch (InputException fault)
        {
            return job.Blank with { Error = fault.Message };
        }
    }

    private static RunResult Stated(LevelLoop loop, RunOptions options)
    {
        try
        {
            return loop.Stated();
        }
        catch (Exception fault) when (!options.Cancellation.IsCancellationRequested)
        {
            return loop.Broken(fault);
        }
    }

    private static RunResult WithPublishedNormsKnown(RunResult run)
    {
        if (run.Levels is not [{ Errors: var errors }, ..])
        {
            return run;
        }
        var stray = run.Published.FirstOrDefault(values => !errors.ContainsKey(values.Norm));
        return stray is null
            ? run
            : run with { Error = $"published: {Wording.Unknown("norm", stray.Norm, errors.Keys)}" };
    }

    // How far settling gets depends on the machine, so the stated levels alone go to the baseline.
    private static RunResult Compared(Job job, RunResult run, RunResult stated, RunOptions options)
    {
        try
        {
            if (options.Baselines is { } folder)
            {
                var baseline = new BaselineFolder(folder).Check(stated, job.Plan.MayLackBaseline);
                run = run with { Checks = [.. run.Checks, baseline] };
            }
            return options.Against?.Compare(run) ?? run;
        }
        catch (InputException fault)
        {
            return run with { Error = fault.Message };
        }
    }
}
