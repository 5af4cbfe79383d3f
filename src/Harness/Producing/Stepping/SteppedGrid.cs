using Mms.Harness.Checks;
using Mms.Harness.Discrete;
using Mms.Harness.Plans;
using Mms.Harness.Refining;
using Mms.Harness.Results;

namespace Mms.Harness.Producing;

/// <summary>All that the levels on one grid share, whatever their time step.</summary>
internal sealed class SteppedGrid
{
    private readonly BoundScheme scheme;
    private readonly Grid grid;
    private readonly SemiDiscrete system;
    private readonly SpaceConstants constants;
    private readonly Lazy<GridSystem> steady;

    public SteppedGrid(BoundScheme scheme, Problem problem, Grid grid, Rung size, bool isTimeAlone)
    {
        if (problem.Exact.Length != 1)
        {
            throw new InputException("a stepper takes a scalar scheme, and this problem has several fields");
        }
        if (problem is CustomEquation custom && !custom.IsEvolutionAt(grid.Nodes.PointOf(0)))
        {
            throw new InputException("a stepper needs an equation of the form dt(u) + …, with no factor on dt(u)");
        }
        this.scheme = scheme;
        this.grid = grid;
        Cells = size.Cells;
        Discretization Discretize(Problem posed) => scheme.Discretize(posed, grid);
        system = new(Discretize, problem, isTimeAlone);
        if (system.IsNonlinear)
        {
            NonlinearStage.RequireNodalSource(Discretize, system.First);
        }
        Claims = [.. JacobianClaim.Of(system.First.System), .. scheme.Claims(system.First.Problem, grid)];
        constants = new(system, Discretize, Precision.Of(grid, size.Step))
        {
            Stated = (LimitOf(CheckNames.ConvectionEnergy), LimitOf(CheckNames.Subordination)),
        };
        var start = problem.With(system.First.Problem.Data with { Time = null });
        steady = new(() => new(scheme.Discretize, start, grid, size) { IsCoarsest = IsCoarsest, Extremes = Extremes });
    }

    public int Cells { get; }

    public bool IsCoarsest { get; init; }

    public Extremes Extremes { get; init; } = new();

    /// <summary>The scheme's own claims, at the start.</summary>
    public List<Claim> Claims { get; }

    /// <summary>The steady problem with the coefficients of the start, on which claims about L are tested.</summary>
    public GridSystem Steady => steady.Value;

    public SteppedRun Level(Rung size, IStepper stepper, Action<int>? onStep = null) =>
        new(scheme.Discretize, system, StepOf(stepper, size), grid, size)
        {
            Constants = constants,
            IsCoarsest = IsCoarsest,
            OnStep = onStep,
        };

    private Func<TimeStep, GridFunction> StepOf(IStepper stepper, Rung size) =>
        scheme.Slip?.PlantIn(stepper, system, size.Steps ?? 1) ?? stepper.Advance;

    private double LimitOf(string check) => Claims.OfType<SharpConstantClaim>()
        .Where(claim => claim.Check == check && double.IsFinite(claim.Limit))
        .Select(claim => claim.Limit)
        .FirstOrDefault();
}
