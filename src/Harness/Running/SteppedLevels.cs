using System.Diagnostics;
using Mms.Harness.Checks;
using Mms.Harness.Discrete;
using Mms.Harness.Explaining;
using Mms.Harness.Pictures;
using Mms.Harness.Plans;
using Mms.Harness.Producing;
using Mms.Harness.Refining;
using Mms.Harness.Results;

namespace Mms.Harness.Running;

/// <summary>Produces the levels of a scheme under a stepper, and tests the claims of both on each.</summary>
internal sealed class SteppedLevels : ILevelSource
{
    private static readonly TimeSpan BetweenReports = TimeSpan.FromSeconds(2.5);

    private readonly Plan plan;
    private readonly IStepper stepper;
    private readonly RunOptions options;
    private readonly BoundScheme scheme;
    private readonly StepClaims claims;
    private readonly StepDiagnosis diagnosis;
    private readonly Illustrator illustrator = new();
    private readonly Extremes extremes = new();
    private Refinement refinement;
    private SteppedGrid? grid;
    private List<Claim> lastStepClaims = [];

    public SteppedLevels(Plan plan, SchemeEntry entry, IStepper stepper, RunOptions options)
    {
        this.plan = plan;
        this.stepper = stepper;
        this.options = options;
        refinement = entry.Refinement;
        scheme = entry.Bind(plan.Problem);
        claims = new(stepper, refinement, entry.Demands);
        var probe = new TimeProbe(scheme, plan.Problem, stepper, refinement, options.Cancellation);
        diagnosis = new(stepper, options.Explain ? probe : null);
        Limits.RequireMemory(MemoryEstimate.Least(refinement), $"grid.cells: the level of {Names[^1]}");
    }

    public IReadOnlyList<string> Names => [.. refinement.Levels.Select(size => size.Name)];

    public void Examine(int index, Evidence evidence, CancellationToken cancellation)
    {
        var size = refinement.Levels[index];
        var isNewGrid = grid?.Cells != size.Cells;
        if (grid is null || isNewGrid)
        {
            grid = new(scheme, plan.Problem, refinement.GridAt(index), size, refinement.RefinesTimeAlone)
            {
                IsCoarsest = index == 0,
                Extremes = extremes,
            };
        }
        var level = grid.Level(size, stepper, Reporter(size, cancellation));
        Workspace.MakeRoomFor(level);
        level.BeforeSteps = () => Workspace.MakeRoomFor(level);
        var h = refinement.RefinesTimeAlone ? level.Tau : size.Step;
        var made = ClaimsOn(level, grid, isNewGrid).FindAll(claim => options.Makes(claim.Check));
        level.Budget = made.OfType<RunConservationClaim>().Any() ? new(level.Evolution) : null;
        foreach (var claim in made)
        {
            if (!StepClaims.IsOfTheOperator(claim))
            {
                evidence.Add(claim, claim.Test(level) with { Cells = size.Cells, Steps = size.Steps, H = h });
            }
            else if (isNewGrid)
            {
                evidence.Add(claim, claim.Test(grid.Steady) with { Cells = size.Cells, H = size.Step });
            }
        }
        evidence.Warnings.AddRange(index == 0 ? plan.Notes : []);
        evidence.Warnings.AddRange(isNewGrid ? LevelResults.Warnings(level, options.Explain && index == 0) : []);
        evidence.Levels.Add(LevelResults.Of(level) with
        {
            H = h,
            Steps = size.Steps,
            Tau = level.Tau,
            History = [.. level.History.Select(sample => new ErrorInTime(sample.Time, sample.Error))],
        });
        diagnosis.Add(level, made);
        if (options.Explain)
        {
            illustrator.Add(level);
        }
    }

    public LevelCost AddFiner()
    {
        refinement = refinement.WithFinerLevel();
        static double Work(Rung size) => size.Nodes * (size.Steps ?? 1);
        var growth = Work(refinement.Levels[^1]) / Work(refinement.Levels[^2]);
        return new(growth, MemoryEstimate.Likely(plan.Problem, refinement));
    }

    public CheckResult Review(CheckResult check, Evidence evidence) => diagnosis.Review(check, evidence.Levels);

    public RunResult Explain(RunResult run) => run with { Figures = illustrator.Figures() };

    public void Dispose()
    {
    }

    // A stepper's theorems ask for sharp constants, so it is asked only where they would be used.
    private List<Claim> ClaimsOn(SteppedRun level, SteppedGrid shared, bool isNewGrid)
    {
        var usesTheorems = CheckNames.OfAStep.Any(options.Makes);
        if (usesTheorems && (level.IsCoarsest || SharpConstantClaim.IsSmall(level)))
        {
            lastStepClaims = [.. stepper.Claims(new(level.Tau, level.Constants))];
        }
        var all = claims.Of(shared.Claims, lastStepClaims, plan.Problem);
        if (level.Evolution.IsNonlinear)
        {
            return claims.OfANonlinearStep(all);
        }
        if (level.FirstStep.Formula.Depth > 0)
        {
            all.RemoveAll(claim => claim is StepStabilityClaim { IsObservation: true });
        }
        return options.Makes(CheckNames.GreatestStep) ? [.. all, .. GreatestStepClaim.Of(level, isNewGrid)] : all;
    }

    private Action<int> Reporter(Rung size, CancellationToken cancellation)
    {
        var quiet = Stopwatch.StartNew();
        return step =>
        {
            cancellation.ThrowIfCancellationRequested();
            if (quiet.Elapsed > BetweenReports)
            {
                quiet.Restart();
                options.Announce?.Invoke($"{size.Name}: step {step + 1}");
            }
        };
    }
}
