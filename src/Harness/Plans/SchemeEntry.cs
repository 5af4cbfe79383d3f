using Mms.Harness.Posing;
using Mms.Harness.Producing;

namespace Mms.Harness.Plans;

/// <summary>A scheme in C#, with the grids that it is driven through.</summary>
internal record SchemeEntry(string Name, IScheme Scheme, Refinement Refinement) : Entry(Name)
{
    /// <summary>Null for a steady run.</summary>
    public IStepper? Stepper { get; init; }

    public override string Citation => Scheme.Citation;

    public virtual BoundScheme Bind(Problem problem) => BoundScheme.Of(Scheme, problem, Refinement.GridType);

    public override void RequireWellPosed(Problem problem) =>
        WellPosed.Require(problem, Refinement.Domain, problem.Data.Time);

    public override List<Claim> FirstClaims(Problem problem)
    {
        var scheme = Bind(problem);
        var grid = Refinement.GridAt(0);
        var claims = Stepper is { } stepper
            ? Claimant(problem, new()).On(FirstLevel(scheme, stepper, problem))
            : new SteadyClaims(scheme, problem, Demands).Of(grid, NonlinearSystemOf(scheme, problem, grid));
        return claims.FindAll(claim => !claim.IsObservation);
    }

    public override IDoor Door(Job job, RunOptions options)
    {
        var discretize = Bind(job.Problem).Discretize;
        if (Stepper is null)
        {
            return new SteadyDoor(discretize, job.Problem, Refinement) { WarnsOfTheProblem = options.Explain };
        }
        return new SteppedDoor(discretize, Stepper.Advance, job.Problem, Refinement)
        {
            WarnsOfTheProblem = options.Explain,
            Announce = options.Announce,
            Cancellation = options.Cancellation,
        };
    }

    public override IClaimant Claimant(Problem problem, RunOptions options) => Stepper is null
        ? new SteadyClaims(Bind(problem), problem, Demands)
        : new SteppedClaims(Bind(problem), Stepper, Demands, options);

    public static SchemeEntry Of(IScheme scheme, Refinement refinement) =>
        scheme is SteppedScheme(var steady, var stepper)
        ? new(steady.Name, steady, refinement)
        {
            Stepper = stepper,
            Options = new Dictionary<string, string> { ["stepper"] = stepper.Name },
        }
        : new(scheme.Name, scheme, refinement);

    /// <summary>A time, steps and a stepper come together or not at all.</summary>
    public void RequireFit(Problem problem)
    {
        var data = problem.Data;
        var dependsOnTime = problem.OperatorDependsOnTime || data.Solution.Any(u => u.Expr.DependsOn(Expr.Time));
        var hasDt = problem is CustomEquation { Left.HasTimeDerivative: true };
        var fault = (data.Time, Stepper, Refinement.Levels[0].Steps) switch
        {
            (null, not null, _) => "a stepper needs a time: add time = [0, 1] under [domain], or WithTime in C#",
            (not null, null, _) =>
                $"the problem has a time, so {Name} needs a stepper, such as stepper = \"crank-nicolson\"",
            (not null, _, null) => "a stepper needs counts of steps: give the refinement WithSteps",
            (null, _, _) when hasDt => $"the equation has dt, and {Name} is steady: give it a time and a stepper",
            (null, _, _) when dependsOnTime => "the problem depends on t, so it needs a time and a stepper",
            (null, _, not null) => "the refinement has steps, and the problem has no time",
            (_, { Order: var order }, _) when !(order > 0 && double.IsFinite(order)) =>
                $"the stepper's Order is {order.Show()}, and it must be positive",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    // It is assembled, and no step is taken.
    private SolvedLevel FirstLevel(BoundScheme scheme, IStepper stepper, Problem problem) =>
        new SteppedDoor(scheme.Discretize, stepper.Advance, problem, Refinement).Open(0, CancellationToken.None);

    private static Discretization? NonlinearSystemOf(BoundScheme scheme, Problem problem, Grid grid)
    {
        try
        {
            var system = scheme.Discretize(problem, grid);
            return system.Parts.Residual is null ? null : system;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The run meets the same fault, and reports it.
            return null;
        }
    }
}
