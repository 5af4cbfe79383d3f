namespace Mms.Harness;

/// <summary>Runs one entry of a study. Whatever goes wrong stays in that entry's result.</summary>
internal static class Runner
{
    public static RunResult Run(Study study, SchemeEntry entry, RunOptions options)
    {
        var blank = new RunResult
        {
            Study = study.Name,
            Scheme = entry.Name,
            Label = entry.Label,
            Citation = entry.Scheme?.Citation ?? "",
            Setup = study.Setup,
            Published = entry.Published,
        };
        try
        {
            using ILevelSource source = entry.Solver is { } solver
                ? new SolverLevels(study, entry, solver, options)
                : new SchemeLevels(study, entry, options);
            var run = Complete(blank, source, new(source, entry, options), study.Settling, options);
            return run with { Checks = [.. run.Checks.Where(check => options.Shows(check.Name))] };
        }
        catch (InputException fault)
        {
            return blank with { Error = fault.Message };
        }
    }

    private static RunResult Complete(RunResult blank, ILevelSource source, LevelLoop loop, Settling? settling, RunOptions options)
    {
        var stated = WithPublishedNormsKnown(loop.Stated(blank));
        var isWhole = stated.Error is null && stated.Checks.All(check => check.Name != CheckNames.Solve);
        var run = isWhole && settling is not null ? loop.Settled(stated, settling) : stated;
        if (options.Explain)
        {
            run = source.Explain(run);
        }
        return isWhole ? Compared(run, stated, options) : run;
    }

    private static RunResult WithPublishedNormsKnown(RunResult run)
    {
        if (run.Levels is [var first, ..] && run.Published.FirstOrDefault(values => !first.Errors.ContainsKey(values.Norm)) is { } stray)
        {
            return run with { Error = $"published: {Wording.Unknown("norm", stray.Norm, first.Errors.Keys)}" };
        }
        return run;
    }

    // How far settling gets depends on the machine, so the stated levels alone go to the baseline.
    private static RunResult Compared(RunResult run, RunResult stated, RunOptions options)
    {
        try
        {
            if (options.Baselines is { } folder)
            {
                run = run with { Checks = [.. run.Checks, new BaselineFolder(folder).Check(stated)] };
            }
            return options.Against?.Compare(run) ?? run;
        }
        catch (InputException fault)
        {
            return run with { Error = fault.Message };
        }
    }
}
