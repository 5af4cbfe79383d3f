using Mms.Harness.Baselines;
using Mms.Harness.Plans;
using Mms.Harness.Producing;
using Mms.Harness.Results;

namespace Mms.Harness.Running;

/// <summary>Runs one entry of a study. Whatever goes wrong stays in that entry's result.</summary>
internal static class Runner
{
    public static RunResult Run(Job job, RunOptions options)
    {
        try
        {
            using var source = SourceOf(job, options);
            var run = Complete(job, source, options);
            return run with { Checks = [.. run.Checks.Where(check => options.Shows(check.Name))] };
        }
        catch (InputException fault)
        {
            return Blank(job) with { Error = fault.Message };
        }
    }

    private static ILevelSource SourceOf(Job job, RunOptions options) => job.Entry switch
    {
        SchemeEntry { Stepper: { } stepper } scheme => new SteppedLevels(job.Plan, scheme, stepper, options),
        SchemeEntry scheme => new SchemeLevels(job.Plan, scheme, options),
        SolverEntry solver => new SolverLevels(job, solver, options),
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    private static RunResult Blank(Job job) => new()
    {
        Study = job.Plan.Name,
        Scheme = job.Entry.Name,
        Label = job.Entry.Label,
        Citation = job.Entry.Citation,
        Setup = job.Plan.Setup,
        Published = job.Entry.Published,
    };

    private static RunResult Complete(Job job, ILevelSource source, RunOptions options)
    {
        var loop = new LevelLoop(source, job.Entry.Demands, options);
        var stated = WithPublishedNormsKnown(loop.Stated(Blank(job)));
        var isWhole = stated.Error is null && stated.Checks.All(check => check.Name != CheckNames.Solve);
        var run = isWhole && job.Plan.Settling is { } budget ? loop.Settled(stated, budget) : stated;
        if (options.Explain)
        {
            run = source.Explain(run);
        }
        return isWhole ? Compared(job, run, stated, options) : run;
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
