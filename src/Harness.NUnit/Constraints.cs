using MathNet.Numerics.LinearAlgebra;
using Mms.Harness.Checks;
using Mms.Harness.Convergence;
using Mms.Harness.Discrete;
using Mms.Harness.Formats;
using Mms.Harness.Reports;
using Mms.Harness.Results;
using NUnit.Framework;
using NUnit.Framework.Constraints;

namespace Mms.NUnit;

/// <summary>Constraints that extend NUnit's <see cref="Does"/>. An inconclusive verdict fails each of them.</summary>
public static class Constraints
{
    extension(Does)
    {
        /// <summary>A <see cref="StatedClaim"/> holds, or does not apply. The claim's chart is attached to the test.</summary>
        public static Constraint Hold => new VerdictConstraint<StatedClaim>("the claim holds", Judge);

        /// <summary>A list of errors, one for each of these steps, falls at this order.</summary>
        /// <param name="order">The claim.</param>
        /// <param name="steps">The step of each grid.</param>
        /// <param name="floor">The error that rounding alone would leave, if it is known.</param>
        public static Constraint ConvergeAtOrder(double order, IReadOnlyList<double> steps, double? floor = null) =>
            new VerdictConstraint<IEnumerable<double>>($"order {order.Show()}", errors =>
                errors.ToList() is var list && list.Count == steps.Count && steps.Distinct().Count(step => step > 0) == steps.Count
                    && !list.Exists(error => error < 0)
                    ? Judge(order, [.. steps.Zip(list, (step, error) => new ErrorSample(step, error, floor))
                        .OrderByDescending(sample => sample.Step)])
                    : throw new ArgumentException("each error, not negative, needs a positive step of its own"));

        /// <summary>
        /// A solver that shows no matrix converges at this order. It is a <c>Func&lt;Grid, double[]&gt;</c>, or a function of a kind of grid,
        /// that gives the values at the grid's <see cref="Grid.Nodes"/>, with or without those on the boundary.
        /// </summary>
        public static Constraint SolveAtOrder(double order, Problem problem, Refinement refinement, Norm norm = Norm.L2) =>
            new VerdictConstraint<Delegate>($"order {order.Show()} in {Names.Of(norm)}", solver =>
                Judge(order, [.. refinement.Levels.Select((size, level) =>
                    new ErrorSample(size.Step, ErrorOf(solver, problem, refinement.GridAt(level), norm)))]));

        /// <summary>A MathNet matrix, as the operator "L", satisfies a claim in the inner product with these weights.</summary>
        public static Constraint Satisfy(Claim claim, IEnumerable<double>? weights = null) =>
            new VerdictConstraint<Matrix<double>>(claim.ToString(), matrix =>
            {
                var check = new BareMatrix(SparseMatrix.FromEntries(matrix.RowCount, matrix.ColumnCount,
                    matrix.EnumerateIndexed(Zeros.AllowSkip).Where(entry => entry.Item3 != 0)), weights?.ToArray()).Check(claim);
                return (check.Verdict, RunTables.Evidence(null, check));
            });
    }

    private static (Verdict, string) Judge(StatedClaim claim)
    {
        var (run, checks) = (claim.Run, claim.Checks.ToList());
        var crash = run.Checks.FirstOrDefault(check => check.Name == CheckNames.Solve);
        if (run.Error is not null || (crash is not null && checks.Count == 0))
        {
            return (Verdict.Inconclusive, $"the run broke: {run.Error ?? crash!.Message}");
        }
        if (claim.IsWholeRun)
        {
            run.Warnings.ToList().ForEach(warning => TestContext.Out.WriteLine($"warning: {warning}"));
        }
        foreach (var check in checks.Where(check => check.HasCaveat is true))
        {
            TestContext.Out.WriteLine($"{check.Title}: {check.Message}");
        }
        checks.ForEach(check => ChartAttachment.Add(run, check));
        return claim.IsWholeRun && run.Checks.All(check => check.Verdict == Verdict.NotApplicable || check.Name == CheckNames.Baseline)
            ? (Verdict.Inconclusive, "nothing was checked: the scheme makes no claim that applies here")
            : (checks.Select(check => check.Verdict).DefaultIfEmpty(claim.IsWholeRun ? Verdict.Pass : Verdict.Inconclusive).Max(),
                string.Concat(checks.Select(check => RunTables.Evidence(run, check))));
    }

    private static (Verdict, string) Judge(double order, List<ErrorSample> samples)
    {
        var judgement = order > 0
            ? OrderJudge.Judge(samples, order)
            : throw new ArgumentOutOfRangeException(nameof(order), "an order must be positive");
        return (judgement.Verdict, $"{Names.Of(judgement.Verdict)}. {judgement.Message}\n{TextTable.Aligned(RunTables.Errors(samples))}");
    }

    private static double ErrorOf(Delegate solver, Problem problem, Grid grid, Norm norm)
    {
        var space = grid.Nodes.WithComponents(problem.Exact.Length);
        var values = (solver, grid) switch
        {
            (Func<RectangularGrid, IEnumerable<double>> solve, RectangularGrid kind) => solve(kind).ToArray(),
            (Func<VoronoiGrid, IEnumerable<double>> solve, VoronoiGrid kind) => [.. solve(kind)],
            (Func<CutGrid, IEnumerable<double>> solve, CutGrid kind) => [.. solve(kind)],
            _ => throw new ArgumentException($"the solver must be a function from a {grid.GetType().Name} to an array of doubles"),
        };
        return values.Length == space.Count || values.Length == space.Total
            ? space.Norm(norm, Vectors.Of(space.Count, i => values[i] - problem.Solution(space.PointOf(i), i % space.Components)))
            : throw new ArgumentException(
                $"the solver gave {values.Length} values for {space.Count} unknowns, or {space.Total} with the boundary");
    }
}
