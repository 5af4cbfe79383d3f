using Mms.Harness.Convergence;
using Mms.Harness.Discrete;
using Mms.Harness.Posing;

namespace Mms.NUnit;

/// <summary>Runs a C# solver that shows no matrix on each level, and measures its errors.</summary>
internal sealed class SolverTrial(Delegate solver, Problem problem, Refinement refinement)
{
    public List<ErrorSample> Errors(Norm norm)
    {
        RequireFit();
        WellPosed.Require(problem, refinement.Domain, problem.Data.Time);
        return [.. refinement.Levels.Select((size, level) => new ErrorSample(StepOf(size), ErrorOn(level, norm)))];
    }

    private void RequireFit()
    {
        var data = problem.Data;
        var dependsOnTime = problem.OperatorDependsOnTime || data.Solution.Any(u => u.Expr.DependsOn(Expr.Time));
        var fault = (data.Time, refinement.Levels[0].Steps) switch
        {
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

    private double StepOf(LevelSize size) => (problem.Data.Time, size.Steps) switch
    {
        (var (start, end), { } steps) when refinement.RefinesTimeAlone => (end - start) / steps,
        _ => size.Step,
    };

    private double ErrorOn(int level, Norm norm)
    {
        var grid = problem.Data.Geometry.Fit(refinement.GridAt(level));
        var space = grid.Nodes.WithComponents(problem.Exact.Length);
        double[] values = [.. refinement.Levels[level].Steps is { } steps ? March(grid, steps) : Solve(grid)];
        if (values.Length != space.Count && values.Length != space.Values)
        {
            throw new ArgumentException($"the solver gave {values.Length} values for {space.Count} unknowns, "
                + $"or {space.Values} with the boundary");
        }
        var final = problem.Data.Time is var (_, end) ? problem.At(end) : problem;
        var errors = Vectors.Of(space.Count, i => values[i] - final.Solution(space.PointOf(i), i % space.Components));
        return space.Norm(norm, errors);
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
