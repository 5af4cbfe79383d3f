namespace Mms.Harness;

internal sealed record RunOptions
{
    /// <summary>The checks to make; null for all.</summary>
    public IReadOnlySet<string>? Checks { get; init; }

    public string? Baselines { get; init; }

    /// <summary>Where outside solvers' logs and output are kept; null to discard them.</summary>
    public string? Logs { get; init; }

    /// <summary>Whether to draw figures and to diagnose a lost order.</summary>
    public bool Explain { get; init; } = true;

    /// <summary>Alters the scheme before it runs.</summary>
    public Func<BoundScheme, BoundScheme>? Fault { get; init; }

    /// <summary>Another scheme's baselines to compare with.</summary>
    public Rival? Against { get; init; }

    public Action<string>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }

    public bool Shows(string check) =>
        Checks is null || Checks.Contains(check) || check is CheckNames.Solve or CheckNames.Baseline or CheckNames.Against;

    /// <summary>A baseline records every check, so with one all are made, whichever are shown.</summary>
    public bool Makes(string check) => Baselines is not null || Against is not null || Shows(check);
}

/// <summary>Runs one entry of a study. Whatever goes wrong stays in that entry's result.</summary>
internal static class Runner
{
    public static RunResult Run(Study study, SchemeEntry entry, RunOptions options)
    {
        var blank = new RunResult { Study = study.Name, Scheme = entry.Name, Label = entry.Label, Setup = study.Setup, Published = entry.Published };
        var run = entry.Solver is { } solver
            ? new OutsideRun(study, entry, solver, options).Complete(blank)
            : new SchemeRun(study, entry, options).Complete(blank);
        run = run with { Checks = entry.ApplyExpectations([.. run.Checks]) };
        if (run.Levels is [var first, ..] && entry.Published.FirstOrDefault(values => !first.Errors.ContainsKey(values.Norm)) is { } stray)
        {
            run = run with { Error = $"published: {Wording.Unknown("norm", stray.Norm, first.Errors.Keys)}" };
        }
        if (run.Error is null && run.Checks.All(check => check.Name != CheckNames.Solve))
        {
            try
            {
                run = options.Baselines is { } folder ? run with { Checks = [.. run.Checks, new BaselineFolder(folder).Check(run)] } : run;
                run = options.Against?.Compare(run) ?? run;
            }
            catch (InputException fault)
            {
                run = run with { Error = fault.Message };
            }
        }
        return run with { Checks = [.. run.Checks.Where(check => options.Shows(check.Name))] };
    }
}
