namespace Mms.Tests;

/// <summary>What goes wrong in a trial that the study did not ask for is never the scheme's failure.</summary>
public class MmsFaultsAreItsOwn : LawTests
{
    private protected override IEnumerable<string> Breaches(bool isSlipped)
    {
        foreach (var drawn in Scenario.Many(5000, 40))
        {
            // With no side to hold the constant, 1 + τ L is singular at τ = −1/c: over the whole run, or in a search.
            var random = new Random(drawn.Seed);
            var scenario = drawn with
            {
                Dimension = 1,
                Scheme = random.Pick("balance/vertex", "balance/cell"),
                Side = "periodic",
                Steps = random.Pick(Steps.Joint, Steps.Alone),
                Velocity = null,
                Reaction = random.Pick(-2, -1, 0),
            };
            Claim[] trials =
            [
                Claim.ConditionNumber(),
                Claim.APrioriBound(Norm.L2, atMost: 1).Observed(),
                Claim.AtMost("broken", 1, _ => throw new InvalidOperationException("oops")),
                Claim.OnAllLevels("broken", _ => throw new InvalidOperationException("oops")),
            ];
            var job = Claiming(JobOf(scenario), trials);
            var run = Runner.Run(isSlipped ? Rewriting(job, claims => [.. claims, new UnguardedTrial()]) : job, new());
            var failures = run.Checks.Where(check => check.Verdict == Verdict.Fail || check.Name == CheckNames.Solve);
            foreach (var message in failures.Select(check => check.Message).Append(run.Error).OfType<string>())
            {
                yield return $"{scenario}: {message}";
            }
        }
    }

    [Test]
    public void ADiagnosisThatBreaksCostsOnlyItsWords()
    {
        var calls = 0;
        Discretization Discretize(ConvectionDiffusion problem, RectangularGrid grid) => ++calls > 4
            ? throw new InvalidOperationException("oops")
            : Sketch.Balance(problem, grid, (row, node) => row.Source += 30 * node.Forward(0).Length);

        var run = new Sketch(Discretize, Claim.Order(2)).Run(Sketch.Diffusing, Sketch.Square(8, 16, 32, 64));
        Assert.That(run.Checks.Single().Has(Verdict.Fail, "below the claim").Diagnosis, Is.Null);
    }

    /// <summary>As in release 0.2.0, one implicit step over the whole run is tried, and its fault is let out.</summary>
    private sealed class UnguardedTrial() : Claim<SteppedRun>(Views.LinearSteps, CheckNames.GreatestStep, "trial")
    {
        internal override string Statement => "";

        private protected override Finding Examine(SteppedRun level)
        {
            var evolution = level.Evolution;
            evolution.First.Solver(Part.Whole, evolution.End - evolution.Start).Regular();
            return new(Verdict.Pass, "");
        }
    }
}
