using Mms.Harness.Convergence;
using Mms.Harness.Discrete;
using Mms.Harness.Formats;
using Mms.Harness.Posing;
using Mms.Harness.Reports;

namespace Mms.NUnit;

/// <summary>Rules on a claimed order, from a list of errors or from a solver that shows no matrix.</summary>
internal static class OrderRuling
{
    public static Ruling OfErrors(double order, IReadOnlyList<double> steps, List<double> errors, double? floor)
    {
        var arePositiveAndDistinct = steps.Distinct().Count(step => step > 0) == steps.Count;
        if (errors.Count != steps.Count || !arePositiveAndDistinct || errors.Exists(error => error < 0))
        {
            throw new ArgumentException("each error, not negative, needs a positive step of its own");
        }
        var samples = steps.Zip(errors, (step, error) => new ErrorSample(step, error, floor));
        return Of(order, [.. samples.OrderByDescending(sample => sample.Step)]);
    }

    public static Ruling OfSolver(double order, Delegate solver, Problem problem, Refinement refinement, Norm norm)
    {
        WellPosed.Require(problem, refinement.Domain);
        Grid GridAt(int level) => problem.Data.Geometry.Fit(refinement.GridAt(level));
        var samples = refinement.Levels.Select(
            (size, level) => new ErrorSample(size.Step, ErrorOf(solver, problem, GridAt(level), norm)));
        return Of(order, [.. samples]);
    }

    private static Ruling Of(double order, List<ErrorSample> samples)
    {
        if (order is not > 0)
        {
            throw new ArgumentOutOfRangeException(nameof(order), "an order must be positive");
        }
        var judgement = OrderJudge.Judge(samples, order);
        var table = TextTable.Aligned(RunTables.Errors(samples));
        return new(judgement.Verdict, $"{Names.Of(judgement.Verdict)}. {judgement.Message}\n{table}");
    }

    private static double ErrorOf(Delegate solver, Problem problem, Grid grid, Norm norm)
    {
        var space = grid.Nodes.WithComponents(problem.Exact.Length);
        var values = Solve(solver, grid).ToArray();
        if (values.Length != space.Count && values.Length != space.Values)
        {
            throw new ArgumentException($"the solver gave {values.Length} values for {space.Count} unknowns, "
                + $"or {space.Values} with the boundary");
        }
        var errors = Vectors.Of(space.Count, i => values[i] - problem.Solution(space.PointOf(i), i % space.Components));
        return space.Norm(norm, errors);
    }

    private static IEnumerable<double> Solve(Delegate solver, Grid grid) => (solver, grid) switch
    {
        (Func<RectangularGrid, IEnumerable<double>> solve, RectangularGrid kind) => solve(kind),
        (Func<VoronoiGrid, IEnumerable<double>> solve, VoronoiGrid kind) => solve(kind),
        (Func<CutGrid, IEnumerable<double>> solve, CutGrid kind) => solve(kind),
        _ => throw new ArgumentException(
            $"the solver must be a function from a {grid.GetType().Name} to an array of doubles"),
    };
}
