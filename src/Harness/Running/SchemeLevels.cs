namespace Mms.Harness;

/// <summary>Produces the levels of a scheme in C#, and tests its claims on each.</summary>
internal sealed class SchemeLevels : ILevelSource
{
    private readonly Study study;
    private readonly SchemeEntry entry;
    private readonly RunOptions options;
    private readonly BoundScheme scheme;
    private readonly Workspace workspace;
    private readonly Corroboration corroboration;
    private readonly Illustrator illustrator = new();
    private Refinement refinement;

    public SchemeLevels(Study study, SchemeEntry entry, RunOptions options)
    {
        this.study = study;
        this.entry = entry;
        this.options = options;
        refinement = study.Refinement!;
        var sound = BoundScheme.Of(entry.Scheme!, study.Problem, refinement.GridType);
        scheme = options.Fault?.Invoke(sound) ?? sound;
        workspace = new(Assemble);
        corroboration = new(() => Assemble(0));
        Limits.RequireMemory(MemoryEstimate.Least(refinement), $"grid.cells: the level of {refinement.Levels[^1].Cells} cells");
    }

    public IReadOnlyList<string> Names => [.. refinement.Levels.Select(size => $"{size.Cells} cells")];

    /// <summary>The claims on the coarsest level, with nothing solved.</summary>
    public static List<Claim> FirstClaims(Study study, SchemeEntry entry)
    {
        var scheme = BoundScheme.Of(entry.Scheme!, study.Problem, study.Refinement!.GridType);
        var stated = scheme.Claims(study.Problem, study.Refinement.GridAt(0));
        return entry.Amend(stated, study.Problem).FindAll(claim => !claim.IsObservation);
    }

    public void Examine(int index, Evidence evidence, CancellationToken cancellation)
    {
        evidence.Warnings.AddRange(index == 0 ? study.Notes : []);
        var level = workspace.Open(index);
        var grid = level.Grid!;
        var size = refinement.Levels[index];
        var claims = ClaimsOn(grid);
        if (index + 1 < refinement.Levels.Count)
        {
            workspace.AssembleAhead(level, index + 1);
        }
        foreach (var claim in claims.Where(claim => options.Makes(claim.Check)))
        {
            var finding = Workspace.Test(claim, level) with { Cells = size.Cells, H = size.Step };
            evidence.Add(claim, finding);
            illustrator.AddMarks(grid, size, finding);
        }
        corroboration.Add(level, size.Step);
        var result = new LevelResult
        {
            Cells = size.Cells,
            H = size.Step,
            Unknowns = level.Space.Count,
            Errors = level.Solution.Errors,
            Floors = level.Solution.Floors,
            Facts = grid.Facts.Concat(level.System.Parts.Facts).ToDictionary(),
        };
        var warnings = grid.Warnings.Concat(level.System.Parts.Warnings);
        evidence.Warnings.AddRange(warnings.Select(warning => $"On {size.Cells} cells: {warning}"));
        if (options.Explain)
        {
            var isSecond = index == Math.Min(1, study.Refinement!.Levels.Count - 1);
            evidence.Warnings.AddRange(isSecond ? WeakProblem.Warnings(study.Problem, level) : []);
            illustrator.Add(grid, level);
        }
        evidence.Levels.Add(result);
    }

    public LevelCost AddFiner()
    {
        refinement = refinement.WithFinerLevel();
        var growth = refinement.Levels[^1].Nodes / refinement.Levels[^2].Nodes;
        return new(growth, MemoryEstimate.Likely(study.Problem, refinement));
    }

    public CheckResult Review(CheckResult check, Evidence evidence) => corroboration.Review(check, evidence.Levels);

    public RunResult Explain(RunResult run)
    {
        var lost = run.Checks.FirstOrDefault(IsLostOrder);
        var diagnosis = lost is null ? null : Diagnosis.Of(scheme, study.Problem, refinement, run.Levels.Count, lost);
        CheckResult Diagnosed(CheckResult check) => ReferenceEquals(check, lost) && diagnosis is not null
            ? check with { Diagnosis = diagnosis, Message = $"{check.Message} {diagnosis}" }
            : check;
        return run with { Checks = [.. run.Checks.Select(Diagnosed)], Figures = illustrator.Figures() };
    }

    public void Dispose()
    {
    }

    // Only a failure has a cause to find.
    private static bool IsLostOrder(CheckResult check) =>
        check is { Name: CheckNames.Order, Verdict: Verdict.Fail, Trend: Trend.TooLow or Trend.FallingAway };

    private Level Assemble(int index) =>
        new(scheme, study.Problem, refinement.GridAt(index), refinement.Levels[index]) { IsCoarsest = index == 0 };

    private List<Claim> ClaimsOn(Grid grid)
    {
        var claims = entry.Amend(scheme.Claims(study.Problem, grid), study.Problem);
        if (claims.GroupBy(claim => claim.ToString()).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new SolveException($"the scheme claims {twice.Key} twice");
        }
        return claims;
    }
}
