using System.Text.RegularExpressions;

namespace Mms.Tests;

/// <summary>Under a stepper no claim is dropped or weakened in silence.</summary>
public class SteppedClaimTests : InFolder
{
    private const string Stable = "require = ['step-stability']";

    private static readonly ConvectionDiffusion Heat =
        new ConvectionDiffusion(1, "exp(x - t)*sin(x + t)", "1").WithTime(0, 1);

    private static readonly Refinement Joint = CustomSketch.Line(16, 32, 64, 128).WithSteps(16, 32, 64, 128);

    private static RunResult Stepped(Claim[] ofTheScheme, IStepper stepper = null, string baselines = null)
    {
        var scheme = new Sketch((problem, grid) => Sketch.Balance(problem, grid), [Claim.Order(2), .. ofTheScheme]);
        var study = new Study("heat", Heat, Joint, scheme.WithStepper(stepper ?? new WeightedStepper(0.5)));
        return study.Run(baselines)[0];
    }

    [Test]
    public void FalseBoundsOfTheSchemeAreRefuted()
    {
        var run = Stepped([Claim.AtMost("two", 1, _ => 2), Claim.Inequality("L", "L", 3), Claim.Order(5, Norm.Max)]);
        run.Check("quantity (two)").Has(Verdict.Fail);
        run.Check("operator-inequality").Has(Verdict.Fail);
        run.Check("order (max)").Has(Verdict.Pass, "claims order 5, which is lowered to 2");
    }

    [Test]
    public void AClaimThatNeedsASteadyProblemSaysSo() =>
        Stepped([Claim.NodalExactness()]).Check("nodal-exactness").Has(Verdict.NotApplicable, "a steady problem");

    [Test]
    public void AStepperMustStateAnOrder() => Assert.That(
        Expectations.Refusal(() => Stepped([], new SketchedStepper(0, ImplicitEuler))),
        Does.Contain("must be positive"));

    [Test]
    public void AStepperIsHeldToItsBoundInL1() =>
        Stepped([], new SketchedStepper(1, ImplicitEuler, Claim.StepStability(Norm.L1, atMost: 0.01)))
            .Check("step-stability (l1)").Has(Verdict.Fail);

    [Test]
    public void TwoTrendsOfOneNameAreRefused()
    {
        static Claim Rate(Verdict verdict) => Claim.OnAllLevels("rate", _ => new(verdict, "it is so"));

        var run = Stepped([Rate(Verdict.Pass)], new SketchedStepper(1, ImplicitEuler, Rate(Verdict.Fail)));
        Assert.That(run.Error, Does.Contain("claimed twice"));
    }

    [Test]
    public void AStudysClaimOnTheOperatorIsTestedLaterToo()
    {
        var problem = new ConvectionDiffusion(1, "exp(x - t)", "1", "[5*t]").WithTime(0, 1);
        var scheme = new Sketch((p, grid) => Sketch.Balance(p, grid)).WithStepper(new WeightedStepper(0.5));
        new Study("heat", problem, Joint, scheme).WithClaims(Claim.SelfAdjoint()).Run()[0]
            .Check("adjointness").Has(Verdict.Fail, "at t = ");
    }

    [Test]
    public void AClaimForAPartOfTheRunHasItsLine()
    {
        var problem = new ConvectionDiffusion(1, "exp(x - t)", "1 + t").WithTime(0, 1);
        var run = new Study("heat", problem, Joint, new LateClaims().WithStepper(new WeightedStepper(0.5))).Run()[0];
        run.Check("adjointness").Has(Verdict.Fail, "at t = ");
        run.Check("order (max)").Has(Verdict.NotApplicable, "all through the run");
    }

    [Test]
    public void ConservationThatIsOnlyMeasuredPromisesNothingOverTheRun() => Assert.That(
        Stepped([Claim.Conservation().Observed()]).Checks.Select(check => check.Name),
        Has.None.EqualTo("conservation"));

    [TestCase("l1")]
    [TestCase("l2")]
    [TestCase("max")]
    public void RequiredStabilityIsRefutedInEachNorm(string norm)
    {
        var study = new Unsteady { Domain = "time = [0, 0.03]", Grid = "cells = [8]\nsteps = [1, 8, 16, 32]" };
        var run = Load(study.Under("explicit-euler", keys: $"{Stable}\nnorms = ['{norm}']")).Run()[0];
        run.Check($"step-stability ({norm})").Has(Verdict.Fail);
    }

    [Test]
    public void RequiredStabilityWithNoBoundIsHeldToOne()
    {
        var study = new Unsteady
        {
            Coefficients = "reaction = -21",
            Domain = "time = [0, 0.1]",
            Grid = "cells = [16]\nsteps = [1, 32, 64]",
        };
        Load(study.Under("implicit-euler", keys: Stable)).Run()[0].Check("step-stability (l2)").Has(Verdict.Fail);
    }

    [Test]
    public void AMistypedTableauIsNotPassedAtItsLowerOrder()
    {
        // Kutta's method of order 4, with 0.5 typed as 0.501.
        const string tableau = """
            a = [[0, 0, 0, 0], ["1/2", 0, 0, 0], [0, "501/1000", 0, 0], [0, 0, 1, 0]]
            b = ["1/6", "1/3", "1/3", "1/6"]
            """;
        var study = new Unsteady { Coefficients = "diffusion = 0.01", Grid = "cells = [4]\nsteps = [8, 16, 32]" };
        var run = Load(study.Under("runge-kutta", keys: tableau)).Run()[0];
        run.Check("order-conditions").Has(Verdict.Inconclusive, "order 2 needs", "mistyped");
    }

    [TestCase(8, Verdict.Pass)]
    [TestCase(9, Verdict.Inconclusive)]
    public void AClaimPastTheHighestTreesDoesNotPass(int order, Verdict verdict)
    {
        var stepper = new SketchedStepper(order, step => step.Y) { Tableau = ExtrapolatedEuler(8) };
        Stepped([], stepper).Check("order-conditions").Has(verdict);
    }

    [Test]
    public void AConstantThatWasStoredByItsGridAloneHolds()
    {
        var stepper = new SketchedStepper(1, ImplicitEuler, Claim.PositiveDefinite("L", 1));
        Stepped([], stepper, Here.Root);
        Tool.Run("accept", "--baselines", Here.Root).Exits(0);
        var path = Directory.GetFiles(Here.Root).Single();
        var stored = File.ReadAllText(path);
        var asStoredBefore = Regex.Replace(stored, @"(?m)^(\d+)/\d+(?=.*positive-definite)", "$1");
        Assert.That(asStoredBefore, Is.Not.EqualTo(stored));

        File.WriteAllText(path, asStoredBefore);
        Stepped([], stepper, Here.Root).Check("baseline").Has(Verdict.Pass);
    }

    private static GridFunction ImplicitEuler(TimeStep step) => step.Solve(step.Time + step.Tau, step.Tau, step.Y);

    /// <summary>Euler's method in 1 to n substeps, extrapolated to a substep of zero. Its order is exactly n.</summary>
    private static ButcherTableau ExtrapolatedEuler(int order)
    {
        var counts = Enumerable.Range(1, order).ToList();
        List<(int Count, int Substep)> stages =
            [(0, 0), .. from count in counts from substep in Enumerable.Range(1, count - 1) select (count, substep)];
        string Weight(int count) =>
            string.Concat(counts.Where(other => other != count).Select(other => $"({count}/({count - other}))*"))
            + $"(1/{count})";

        string Entry((int Count, int Substep) row, (int Count, int Substep) column) =>
            column.Substep < row.Substep && (column.Count == 0 || column.Count == row.Count) ? $"1/{row.Count}" : "0";

        var a = stages.Select(row => stages.Select(column => Entry(row, column)).ToArray());
        var b = stages.Select(
            stage => stage.Count == 0 ? string.Join(" + ", counts.Select(Weight)) : Weight(stage.Count));
        return new([.. a], [.. b]);
    }

    private sealed class LateClaims : IScheme<ConvectionDiffusion, RectangularGrid>
    {
        public string Name => "late";

        public Discretization Discretize(ConvectionDiffusion p, RectangularGrid grid) => Sketch.Balance(p, grid);

        public IEnumerable<Claim> Claims(ConvectionDiffusion p, RectangularGrid grid) =>
            p.Diffusion(default) > 1.8 ? [Claim.SkewAdjoint(), Claim.Order(5, Norm.Max)] : [Claim.Order(2)];
    }
}
