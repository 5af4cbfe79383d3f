namespace Mms.Tests;

/// <summary>Rounding and a fixed step explain a floor, and no lower order. A hypothesis explains no blow-up.</summary>
public class AnExcuseMustExplainTheNumbers : LawTests
{
    [Test]
    public void ATrueFloorIsExcused()
    {
        foreach (var scenario in Scenario.Many(4500, 20))
        {
            var held = scenario with { Dimension = 1, Steps = Steps.Held, Stepper = "implicit-euler", Velocity = "1" };
            var verdicts = Orders(Run(JobOf(held))).Select(order => order.Verdict);
            Assert.That(verdicts, Has.None.EqualTo(Verdict.Fail), $"{held}");
        }
    }

    private protected override IEnumerable<string> Breaches(bool isSlipped) =>
        [.. OfRuns(isSlipped), .. OfTables(isSlipped), .. OfFunctions()];

    private IEnumerable<string> OfRuns(bool isSlipped)
    {
        foreach (var drawn in Scenario.Many(4000, 40))
        {
            var scenario = drawn with { Dimension = 1, Velocity = "1", Reaction = -0.1, IsUpToAConstant = false };
            var isUnstable = drawn.Seed % 2 == 0;
            var job = isUnstable
                ? Claiming(
                    JobOf(scenario with { Steps = Steps.Joint, Stepper = "explicit-euler" }),
                    [Claim.Order(2).Provided(drawn.Seed % 4 == 0, "a fair wind")])
                : Faulty(JobOf(scenario with { Steps = Steps.Held, Stepper = "sdirk2" }), "source-half-cell-off");

            // As in release 0.2.0, any negative reaction is a hypothesis that is not met.
            var run = Run(isSlipped && !isUnstable
                ? Changed(Claiming(job, [Claim.Order(2).Provided(false, "c ≥ 0")]), entry => entry)
                : job);
            if (Orders(run).First() is { Verdict: not Verdict.Fail } order && (isUnstable || IsSteadyFirstOrder(order)))
            {
                yield return $"{scenario}: {order.Message}";
            }
        }
    }

    private static bool IsSteadyFirstOrder(CheckResult order) =>
        order.Orders.TakeLast(2).All(one => Math.Abs(one - 1) < 0.02);

    // A fault of a lower order takes over, however small the errors are.
    private static IEnumerable<string> OfTables(bool isSlipped)
    {
        var judge = isSlipped ? new OrderJudge(new AnySmallError()) : OrderJudge.OfNumbers;
        var random = new Random(4);
        for (var trial = 0; trial < 300; trial++)
        {
            var claimed = random.Pick(3, 4, 6);
            var lost = random.Pick(1, 2);
            var size = Math.Pow(10, -2 - 3 * random.NextDouble());
            var samples = Enumerable.Range(0, 6).Select(level => Math.Pow(0.5, level))
                .Select(h => new ErrorSample(h, size * (Math.Pow(h, claimed) + 0.2 * Math.Pow(h, claimed - lost))))
                .ToList();
            var judgement = judge.Judge(new(samples, claimed));
            if (samples[^1].Error > 1e-13 && judgement.Trend == Trend.RoundOff)
            {
                yield return judgement.Message;
            }
        }
    }

    // In single precision, and with a step that is held, a solver of first order still halves its error.
    private static IEnumerable<string> OfFunctions()
    {
        var random = new Random(5);
        var problem = new Poisson(1, "exp(x - t)").WithTime(0, 1);
        for (var trial = 0; trial < 30; trial++)
        {
            var constant = Math.Pow(10, -2 * random.NextDouble());
            var isSingle = random.Next(2) == 0;
            double Rounded(double value) => isSingle ? (float)value : value;
            var solver = (RectangularGrid grid, int _) => Vectors.Of(
                grid.Nodes.Count, i => Rounded(Math.Exp(grid.Nodes.PointOf(i).X - 1) + constant / grid.Cells(0)));
            var levels = Refinement.Uniform(Box.Unit(1), 32, 64, 128, 256).WithSteps(random.Pick(10, 1000));
            var line = new FunctionRun(solver, problem, levels, Claim.Order(2, random.Pick(Norm.L2, Norm.Max))).Run();
            if (line.AsWanted.Line.Verdict != Verdict.Fail)
            {
                yield return line.AsWanted.Line.Message;
            }
        }
    }

    /// <summary>As in release 0.2.0, errors that are small enough are put down to rounding, whatever they do.</summary>
    private sealed class AnySmallError : IDoubt
    {
        public Excuse Of(OrderEvidence evidence, OrderReading reading) =>
            evidence.Samples[^1].Error < UnknownFloor.InDouble(evidence.Samples)
                ? new("But that may be rounding.", FinerLevelsHelp: false) { Trend = Trend.RoundOff }
                : null;
    }
}
