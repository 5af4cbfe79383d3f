using Mms.Harness.Convergence;
using Mms.Harness.Formats;
using Mms.Harness.Reports;
using NUnit.Framework;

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
        var samples = new SolverTrial(solver, problem, refinement).Errors(norm);
        var ruling = Of(order, samples, refinement.RefinesTimeAlone ? "τ" : "h");
        if (ruling.Verdict == Verdict.Pass && refinement.PowerOfTheTimeStep is { } q)
        {
            TestContext.Out.WriteLine(JointOrder.Meaning(order, q));
        }
        return ruling;
    }

    private static Ruling Of(double order, List<ErrorSample> samples, string stepName = "h")
    {
        if (order is not > 0)
        {
            throw new ArgumentOutOfRangeException(nameof(order), "an order must be positive");
        }
        var judgement = OrderJudge.Judge(samples, order);
        var table = TextTable.Aligned(RunTables.Errors(samples, stepName));
        return new(judgement.Verdict, $"{Names.Of(judgement.Verdict)}. {judgement.Message}\n{table}");
    }
}
