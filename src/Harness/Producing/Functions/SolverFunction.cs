namespace Mms.Harness.Producing;

/// <summary>A function gave too many values, or too few, for the layout in which they are read.</summary>
internal sealed class MiscountException(string message) : Exception(message);

/// <summary>Calls a user's function once for each level, so that its values can be read in several layouts.</summary>
internal sealed class SolverFunction
{
    private readonly Delegate solver;
    private readonly Problem problem;
    private readonly Refinement refinement;
    private readonly Dictionary<int, (Grid Grid, double[] Values)> given = [];

    public SolverFunction(Delegate solver, Problem problem, Refinement refinement)
    {
        this.solver = solver;
        this.problem = problem;
        this.refinement = refinement;
        RequireFit();
    }

    /// <summary>Says how the values are read.</summary>
    public string Wanted => ValueLayout.Wanted(On(0).Grid, Fields);

    private int Fields => problem.Exact.Length;

    public (Grid Grid, double[] Values) On(int index)
    {
        if (given.TryGetValue(index, out var known))
        {
            return known;
        }
        var grid = problem.Data.Geometry.Fit(refinement.GridAt(index));
        var values = refinement.Levels[index].Steps is { } steps ? March(grid, steps) : Solve(grid);
        return given[index] = (grid, [.. values]);
    }

    public string WrongCount(int index)
    {
        var (grid, values) = On(index);
        var space = grid.Nodes.WithComponents(Fields);
        return $"the solver gave {values.Length} values for {space.Count} unknowns, "
            + $"or {space.Values} with the boundary";
    }

    private void RequireFit()
    {
        var data = problem.Data;
        var dependsOnTime = problem.OperatorDependsOnTime || data.Solution.Any(u => u.Expr.DependsOn(Expr.Time));
        var fault = (data.Time, refinement.Levels[0].Steps) switch
        {
            _ when problem.Dimension != refinement.Box.Dimension =>
                $"the problem is in {problem.Dimension}D, and the grids are in {refinement.Box.Dimension}D",
            (not null, null) => "the problem has a time, so it needs counts of steps: give the refinement WithSteps",
            (null, not null) => "the refinement has steps, so it needs a time: give the problem WithTime",
            (null, null) when dependsOnTime => "the problem depends on t, so it needs a time: give it WithTime",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    private IEnumerable<double> Solve(Grid grid) => (solver, grid) switch
    {
        (Func<RectangularGrid, IEnumerable<double>> solve, RectangularGrid kind) => solve(kind),
        (Func<VoronoiGrid, IEnumerable<double>> solve, VoronoiGrid kind) => solve(kind),
        (Func<CutGrid, IEnumerable<double>> solve, CutGrid kind) => solve(kind),
        _ => throw new ArgumentException(
            $"the solver must be a function from a {grid.GetType().Name} to an array of doubles"),
    };

    private IEnumerable<double> March(Grid grid, int steps) => (solver, grid) switch
    {
        (Func<RectangularGrid, int, IEnumerable<double>> solve, RectangularGrid kind) => solve(kind, steps),
        (Func<VoronoiGrid, int, IEnumerable<double>> solve, VoronoiGrid kind) => solve(kind, steps),
        (Func<CutGrid, int, IEnumerable<double>> solve, CutGrid kind) => solve(kind, steps),
        _ => throw new ArgumentException("the problem has a time, so the solver must be a function from a "
            + $"{grid.GetType().Name} and a number of steps to an array of doubles"),
    };
}
