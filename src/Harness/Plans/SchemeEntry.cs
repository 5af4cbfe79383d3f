using Mms.Harness.Checks;
using Mms.Harness.Posing;

namespace Mms.Harness.Plans;

/// <summary>A scheme in C#, with the grids that it is driven through.</summary>
internal sealed record SchemeEntry(string Name, IScheme Scheme, Refinement Refinement) : Entry(Name)
{
    /// <summary>Alters the scheme before it runs, to plant a fault.</summary>
    public Func<BoundScheme, BoundScheme> Alter { get; init; } = scheme => scheme;

    /// <summary>Null for a steady run.</summary>
    public IStepper? Stepper { get; init; }

    public override string Citation => Scheme.Citation;

    public BoundScheme Bind(Problem problem) => Alter(BoundScheme.Of(Scheme, problem, Refinement.GridType));

    public override void RequireWellPosed(Problem problem) =>
        WellPosed.Require(problem, Refinement.Domain, problem.Data.Time);

    public override List<Claim> FirstClaims(Problem problem)
    {
        var scheme = Bind(problem);
        var grid = Refinement.GridAt(0);
        var nonlinear = NonlinearSystemOf(scheme, problem, grid);
        List<Claim> stated = [.. nonlinear is null ? [] : JacobianClaim.Of(nonlinear), .. scheme.Claims(problem, grid)];
        var claims = Stepper is null
            ? Demands.Amend(stated, problem)
            : ClaimsUnder(new(Stepper, Refinement, Demands), stated, problem, nonlinear is not null);
        return claims.FindAll(claim => !claim.IsObservation);
    }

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
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    private static List<Claim> ClaimsUnder(StepClaims step, List<Claim> stated, Problem problem, bool isNonlinear)
    {
        var claims = step.Of(stated, [], problem);
        return isNonlinear ? step.OfANonlinearStep(claims) : claims;
    }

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
