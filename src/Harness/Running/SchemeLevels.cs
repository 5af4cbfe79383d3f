using Mms.Harness.Checks;
using Mms.Harness.Discrete;
using Mms.Harness.Explaining;
using Mms.Harness.Pictures;
using Mms.Harness.Plans;
using Mms.Harness.Results;

namespace Mms.Harness.Running;

/// <summary>Produces the levels of a scheme in C#, and tests its claims on each.</summary>
internal sealed class SchemeLevels : ILevelSource
{
    private readonly Plan plan;
    private readonly SchemeEntry entry;
    private readonly RunOptions options;
    private readonly BoundScheme scheme;
    private readonly Workspace workspace;
    private readonly Corroboration corroboration;
    private readonly Illustrator illustrator = new();
    private readonly Extremes extremes = new();
    private Refinement refinement;

    public SchemeLevels(Plan plan, SchemeEntry entry, RunOptions options)
    {
        this.plan = plan;
        this.entry = entry;
        this.options = options;
        refinement = entry.Refinement;
        scheme = entry.Bind(plan.Problem);
        workspace = new(Assemble);
        corroboration = new(() => Assemble(0));
        Limits.RequireMemory(MemoryEstimate.Least(refinement), $"grid.cells: the level of {Names[^1]}");
    }

    public IReadOnlyList<string> Names => [.. refinement.Levels.Select(size => $"{size.Cells} cells")];

    public void Examine(int index, Evidence evidence, CancellationToken cancellation)
    {
        evidence.Warnings.AddRange(index == 0 ? plan.Notes : []);
        var level = workspace.Open(index);
        var claims = ClaimsOn(level);
        if (index + 1 < refinement.Levels.Count)
        {
            workspace.AssembleAhead(level, index + 1);
        }
        foreach (var claim in claims.Where(claim => options.Makes(claim.Check)))
        {
            var finding = Workspace.Test(claim, level) with { Cells = level.Size.Cells, H = level.Size.Step };
            evidence.Add(claim, finding);
            illustrator.AddMarks(level, finding);
        }
        corroboration.Add(level);
        var result = LevelResults.Of(level);

        // The coarsest level may have too few nodes to show what a problem exercises.
        var showsTheProblem = index == Math.Min(1, entry.Refinement.Levels.Count - 1);
        evidence.Warnings.AddRange(LevelResults.Warnings(level, options.Explain && showsTheProblem));
        if (options.Explain)
        {
            illustrator.Add(level);
        }
        evidence.Levels.Add(result);
    }

    public LevelCost AddFiner()
    {
        refinement = refinement.WithFinerLevel();
        var growth = refinement.Levels[^1].Nodes / refinement.Levels[^2].Nodes;
        return new(growth, MemoryEstimate.Likely(plan.Problem, refinement));
    }

    public CheckResult Review(CheckResult check, Evidence evidence) => corroboration.Review(check, evidence.Levels);

    public RunResult Explain(RunResult run)
    {
        run = run with { Figures = illustrator.Figures() };
        if (run.Checks.FirstOrDefault(IsLostOrder) is not { Claimed: { } claimed } lost)
        {
            return run;
        }
        var norm = lost.Subject == "max" ? Norm.Max : Norm.L2;
        if (new Diagnosis(scheme, plan.Problem, refinement, run.Levels.Count, claimed, norm)
            .Find() is not { } diagnosis)
        {
            return run;
        }
        var diagnosed = lost with { Diagnosis = diagnosis, Message = $"{lost.Message} {diagnosis}" };
        return run with { Checks = [.. run.Checks.Select(check => ReferenceEquals(check, lost) ? diagnosed : check)] };
    }

    public void Dispose()
    {
    }

    // Only a failure has a cause to find.
    private static bool IsLostOrder(CheckResult check) =>
        check is { Name: CheckNames.Order, Verdict: Verdict.Fail, Trend: Trend.TooLow or Trend.FallingAway };

    private GridSystem Assemble(int index) =>
        new(scheme.Discretize, plan.Problem, refinement.GridAt(index), refinement.Levels[index])
        {
            IsCoarsest = index == 0,
            Extremes = extremes,
        };

    private List<Claim> ClaimsOn(GridSystem level)
    {
        // The Jacobian comes first, so that its verdict stands even if the solve breaks.
        List<Claim> stated = [.. JacobianClaim.Of(level.System), .. scheme.Claims(plan.Problem, level.Grid)];
        var orders = entry.Demands.Orders(stated);
        if (level.LeavesAConstantFree && orders.Find(order => !order.IsObservation) is { } first)
        {
            stated.Add(new CompatibilityClaim(first.Claimed, first.Subject).UnderHypothesesOf(first));
        }
        var claims = entry.Demands.Amend(stated, plan.Problem);
        if (claims.GroupBy(claim => claim.ToString()).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new SolveException($"the scheme claims {twice.Key} twice");
        }
        return claims;
    }
}
