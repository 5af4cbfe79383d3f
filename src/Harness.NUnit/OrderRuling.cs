using Mms.Harness.Convergence;
using Mms.Harness.Formats;
using Mms.Harness.Judging;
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
        var outputs = new SolverTrial(solver, problem, refinement).Run();
        var stepName = refinement.RefinesTimeAlone ? "τ" : "h";
        if (outputs.Find(output => !output.HasWantedCount) is { } miscounted)
        {
            return OfOtherReading(order, outputs, norm, stepName) ?? throw miscounted.WrongCount();
        }
        var ruling = Of(order, [.. outputs.Select(output => output.Error(norm))], stepName);
        if (ruling.Verdict != Verdict.Pass)
        {
            return OfOtherReading(order, outputs, norm, stepName)
                ?? ruling with { Evidence = $"{ruling.Evidence.TrimEnd()}\n{outputs[0].Wanted}" };
        }
        if (refinement.PowerOfTheTimeStep is { } q)
        {
            TestContext.Out.WriteLine(JointOrder.Meaning(order, q));
        }
        return ruling;
    }

    // Never a pass: a solver that mixes up its axes gives the same values as one that only lists them otherwise.
    private static Ruling? OfOtherReading(double order, List<SolverOutput> outputs, Norm norm, string stepName)
    {
        if (OtherReading.Find(outputs, norm, order) is not { } reading)
        {
            return null;
        }
        var layout = reading.Layout.Describe(outputs[0].Grid.Dimension);
        var asListed = Of(order, reading.Samples, stepName);
        return new(Verdict.Fail, $"fail. The values fit the solution in another order: {layout}.\n"
            + $"{outputs[0].Wanted}\nRead as they are listed: {asListed.Evidence}");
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
