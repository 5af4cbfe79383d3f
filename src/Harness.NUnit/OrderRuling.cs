using Mms.Harness.Convergence;
using Mms.Harness.Formats;
using Mms.Harness.Judging;
using Mms.Harness.Refining;
using Mms.Harness.Reports;
using Mms.Harness.Running;
using NUnit.Framework;

namespace Mms.NUnit;

/// <summary>Words the verdict on a claimed order, of a list of errors or of a solver that shows no matrix.</summary>
internal static class OrderRuling
{
    public static Ruling OfErrors(double order, IReadOnlyList<double> steps, List<double> errors, double? floor)
    {
        var arePositiveAndDistinct = steps.Distinct().Count(step => step > 0) == steps.Count;
        if (errors.Count != steps.Count || !arePositiveAndDistinct || errors.Exists(error => error < 0))
        {
            throw new ArgumentException("each error, not negative, needs a positive step of its own");
        }
        RequirePositive(order);
        List<ErrorSample> samples =
            [.. steps.Zip(errors, (h, error) => new ErrorSample(h, error, floor)).OrderByDescending(one => one.Step)];
        var judgement = OrderJudge.OfNumbers.Judge(new(samples, order));
        return new(judgement.Verdict, Evidence(judgement.Verdict, judgement.Message, samples, "h"));
    }

    public static Ruling OfSolver(double order, Delegate solver, Problem problem, Refinement refinement, Norm norm)
    {
        RequirePositive(order);
        var run = new FunctionRun(solver, problem, refinement, Claim.Order(order, norm));
        var (asWanted, asListed) = run.Run();
        var verdict = asWanted.Line.Verdict;
        var stepName = refinement.RefinesTimeAlone ? "τ" : "h";
        string Told(FunctionRun.Reading reading) =>
            Evidence(reading.Line.Verdict, reading.Line.Message, reading.Samples, stepName);

        if (asListed is { Layout: { } layout })
        {
            return new(verdict, $"{Names.Of(verdict)}. The values fit the solution in another order: "
                + $"{layout.Describe(problem.Dimension)}.\n{run.Wanted}\nRead as they are listed: {Told(asListed)}");
        }
        if (verdict != Verdict.Pass)
        {
            return new(verdict, $"{Told(asWanted).TrimEnd()}\n{run.Wanted}");
        }
        if (TimeCoupling.Of(refinement.Levels) is { } coupling)
        {
            TestContext.Out.WriteLine(coupling.Meaning(order));
        }
        return new(verdict, Told(asWanted));
    }

    private static void RequirePositive(double order)
    {
        if (order is not > 0)
        {
            throw new ArgumentOutOfRangeException(nameof(order), "an order must be positive");
        }
    }

    private static string Evidence(Verdict verdict, string message, List<ErrorSample> samples, string stepName) =>
        $"{Names.Of(verdict)}. {message}\n{TextTable.Aligned(RunTables.Errors(samples, stepName))}";
}
