using Mms.Harness.Convergence;
using Mms.Harness.Plans;
using Mms.Harness.Producing;
using Mms.Harness.Results;

namespace Mms.Harness.Running;

/// <summary>Takes a solver in C# that shows no matrix down the one road. What it throws is passed on.</summary>
internal sealed class FunctionRun
{
    // A symmetric solution reads much alike in several layouts, so one must lower the error to explain a failure.
    private const double GainWithTheClaimedOrder = 2;
    private const double GainWithoutIt = 10;

    private readonly Problem problem;
    private readonly FunctionEntry entry;
    private readonly string norm;

    public FunctionRun(Delegate solver, Problem problem, Refinement refinement, Claim order)
    {
        this.problem = problem;
        entry = new(new(solver, problem, refinement), refinement, order);
        norm = order.Subject;
    }

    /// <summary>Says in which order the values are read.</summary>
    public string Wanted => entry.Solver.Wanted;

    /// <summary>
    /// The line on the order, and if that is no pass, another layout in which the values are the solution's. That never
    /// makes a pass: a solver that mixes up its axes gives the same values as one that only lists them otherwise.
    /// </summary>
    public (Reading AsWanted, Reading? AsListed) Run()
    {
        var asWanted = Read(layout: null);
        if (asWanted.Line.Verdict == Verdict.Pass)
        {
            return (asWanted, null);
        }
        var best = ValueLayout.All.Select(Read)
            .Where(other => double.IsFinite(other.Error))
            .MinBy(other => other.Error);
        if (best is not null && Explains(best, asWanted))
        {
            return (asWanted, best);
        }
        return asWanted.Samples.Count > 0
            ? (asWanted, null)
            : throw new ArgumentException($"{asWanted.Line.Message}. {Wanted}");
    }

    private bool Explains(Reading other, Reading asWanted)
    {
        var holds = other.Line.Verdict == Verdict.Pass;
        if (asWanted.Samples.Count == 0)
        {
            var size = Vectors.MaxAbs(entry.Solver.On(other.Samples.Count - 1).Values);
            return holds || GainWithoutIt * other.Error < size;
        }
        return (holds ? GainWithTheClaimedOrder : GainWithoutIt) * other.Error < asWanted.Error;
    }

    private Reading Read(ValueLayout? layout)
    {
        var setup = new Setup(problem, entry.Refinement.Description);
        var plan = new Plan("function", problem, setup, [entry with { Layout = layout }]);
        using var loop = new LevelLoop(plan.Jobs[0], new() { Explain = false });
        try
        {
            var line = loop.Explained(loop.Stated()).Checks[0];
            return new(layout, line, [.. loop.Levels.Select(level => level.Sample(norm))]);
        }
        catch (MiscountException fault)
        {
            return new(layout, loop.Broken(new SolveException(fault.Message)).Checks[0], []);
        }
    }

    /// <summary>The solver's values in one layout. There are no samples if their count does not fit it.</summary>
    public sealed record Reading(ValueLayout? Layout, CheckResult Line, List<ErrorSample> Samples)
    {
        public double Error => Samples is [.., var finest] ? finest.Error : double.NaN;
    }
}
