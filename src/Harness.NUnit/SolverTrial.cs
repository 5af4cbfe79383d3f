using Mms.Harness.Posing;
using Mms.Harness.Refining;

namespace Mms.NUnit;

/// <summary>Runs a C# solver that shows no matrix on each level.</summary>
internal sealed class SolverTrial(Delegate solver, Problem problem, Refinement refinement)
{
    public List<SolverOutput> Run()
    {
        RequireFit();
        WellPosed.Require(problem, refinement.Domain, problem.Data.Time);
        return [.. refinement.Levels.Select((size, level) => RunOn(level, size))];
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

    private double StepOf(Rung size) => (problem.Data.Time, size.Steps) switch
    {
        (var (start, end), { } steps) when refinement.RefinesTimeAlone => (end - start) / steps,
        _ => size.Step,
    };

    private SolverOutput RunOn(int level, Rung size)
    {
        var grid = problem.Data.Geometry.Fit(refinement.GridAt(level));
        var values = size.Steps is { } steps ? March(grid, steps) : Solve(grid);
        var final = problem.Data.Time is var (_, end) ? problem.At(end) : problem;
        var output = new SolverOutput(final, grid, StepOf(size), [.. values]);
        if (!output.HasWantedCount && !ValueLayout.All.Any(output.Fits))
        {
            throw output.WrongCount();
        }
        return output;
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
