using Mms.Harness.Discrete;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>All that the levels on one grid share, whatever their time step.</summary>
internal sealed class SteppedGrid
{
    private readonly Func<Problem, Grid, Discretization> discretize;
    private readonly Grid grid;
    private readonly Rung rung;
    private readonly SemiDiscrete system;
    private readonly SpaceConstants constants;
    private readonly Dictionary<double, GridSystem> frozen = [];

    public SteppedGrid(
        Func<Problem, Grid, Discretization> discretize,
        Problem problem,
        Grid grid,
        Rung rung,
        bool isTimeAlone,
        Func<SemiDiscrete, IDrive> drive)
    {
        if (problem.Exact.Length != 1)
        {
            throw new InputException("a stepper takes a scalar scheme, and this problem has several fields");
        }
        if (problem is CustomEquation custom && !custom.IsEvolutionAt(grid.Nodes.PointOf(0)))
        {
            throw new InputException("a stepper needs an equation of the form dt(u) + …, with no factor on dt(u)");
        }
        this.discretize = discretize;
        this.grid = grid;
        this.rung = rung;
        Discretization OnTheGrid(Problem posed) => discretize(posed, grid);
        system = new(OnTheGrid, problem, isTimeAlone, drive);
        if (system.IsNonlinear)
        {
            NonlinearStage.RequireNodalSource(OnTheGrid, system.First);
        }
        constants = new(system, OnTheGrid, Precision.Of(grid, rung.Step));
    }

    public int Cells => rung.Cells;

    public bool IsCoarsest { get; init; }

    public Extremes Extremes { get; init; } = new();

    /// <summary>The steady problem with the coefficients of a time, on which claims about L are tested.</summary>
    public GridSystem FrozenAt(double time)
    {
        if (frozen.TryGetValue(time, out var known))
        {
            return known;
        }
        var steady = system.Problem.With(system.Problem.Data with { Time = null, Now = time });
        return frozen[time] = new(discretize, steady, grid, rung)
        {
            IsCoarsest = IsCoarsest,
            Extremes = time == system.Start ? Extremes : new(),
        };
    }

    public SteppedRun Run(Rung level, Func<TimeStep, GridFunction> advance, Action<int>? onStep = null) =>
        new(discretize, system, advance, grid, level)
        {
            Constants = constants,
            IsCoarsest = IsCoarsest,
            OnStep = onStep,
            BeforeSteps = Workspace.MakeRoomFor,
        };
}
