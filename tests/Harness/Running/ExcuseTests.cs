using System.Text.RegularExpressions;

namespace Mms.Tests;

/// <summary>What a doubt excuses, and the like numbers that it must not.</summary>
public class ExcuseTests : InFolder
{
    private const string Insulated = "[[boundary]]\nside = ['xmin', 'xmax']\nkind = 'neumann'";

    private static readonly Unsteady Joint = new() { Grid = "cells = [16, 32, 64, 128]\nsteps = [16, 32, 64, 128]" };

    private RunResult Run(string toml) => Load(toml).Run()[0];

    [Test]
    public void ALayerThatIsNotResolvedRefutesNoCompatibility()
    {
        var study = Joint with { Solution = "tanh(500*(x - 0.41))", Domain = Insulated, Grid = "cells = [8, 16, 32]" };
        Assert.That(Run(study.Under(null)).Check("compatibility").Verdict, Is.Not.EqualTo(Verdict.Fail));
    }

    [Test]
    public void ALayerExcusesAProgramAsItDoesASchemeInCSharp()
    {
        var study = new Unsteady { Solution = "tanh(160*(x - 0.55))", Domain = "", Grid = "cells = [8, 16, 32, 64]" };
        var doors = new Doors(Load(study.Under(null)).Plan.Jobs[0]);
        var asAProgram = $"{study.Under(null).Split("[[scheme]]")[0]}[[scheme]]\n{doors.AsAProgram(Here)}\norder = 2";
        doors.InCSharp.Check("order").Has(Verdict.Inconclusive, "do not resolve");
        Run(asAProgram).Check("order").Has(Verdict.Inconclusive, "do not resolve");
        doors.AsAFunction(2, Norm.L2).Has(Verdict.Inconclusive, "do not resolve");
    }

    [Test]
    public void AFixedStepThatCancelsTheErrorInSpaceIsNoBlowUp()
    {
        var study = new Unsteady { Solution = "sin(3*x)*cos(t)", Grid = "cells = [8, 16, 32, 64]\nsteps = [58]" };
        Run(study.Under("implicit-euler")).Check("order").Has(Verdict.Inconclusive, "grid.steps is fixed");
    }

    [Test]
    public void AFixedStepDoesNotExcuseAnErrorThatHalves()
    {
        var study = Joint with { Coefficients = "velocity = [4]", Grid = "cells = [32, 64, 128, 256]\nsteps = [900]" };
        Run(study.Under("crank-nicolson", "regularized/upwind", "order = 2")).Check("order").Has(Verdict.Fail);
    }

    [Test]
    public void AFixedGridDoesNotPromiseThatMoreStepsSettleAFirstOrder()
    {
        var problem = new Poisson(1, "exp(x - t)").WithTime(0, 1);
        var levels = Refinement.Uniform(Box.Unit(1), 16).WithSteps(8, 16, 32, 64);
        var solver = (RectangularGrid grid, int steps) =>
            Vectors.Of(grid.Nodes.Count, i => Math.Exp(grid.Nodes.PointOf(i).X - 1) + 0.1 / steps - 6e-4);
        var line = new FunctionRun(solver, problem, levels, Claim.Order(2)).Run().AsWanted.Line;
        Assert.That(line.Verdict, Is.AnyOf(Verdict.Inconclusive, Verdict.Fail));
        Assert.That(line.Message, Does.Not.Contain("of the step would settle"));
    }

    [Test]
    public void AHypothesisThatIsLostLaterInTheRunRefutesNothing()
    {
        var study = Joint with { Coefficients = "velocity = ['1 + 2500*t^2']" };
        Run(study.Under("crank-nicolson", "regularized/hybrid")).Check("order").Has(Verdict.Inconclusive, "at t = ");
    }

    [TestCase(0)]
    [TestCase(-0.2)]
    public void AMildReactionDoesNotExcuseABlowUp(double reaction)
    {
        var study = new Unsteady { Coefficients = FormattableString.Invariant($"reaction = {reaction}") };
        Run(study.Under("explicit-euler")).Check("order").Has(Verdict.Fail, "The time step is at fault");
    }

    [Test]
    public void AGrowthThatTheStepsDoNotResolveRefutesNothing()
    {
        var study = new Unsteady { Coefficients = "reaction = -30" };
        Run(study.Under("implicit-euler")).Check("order").Has(Verdict.Inconclusive, "lets errors grow");
    }

    [TestCase(-15, "cells = [8, 16, 32, 64]\nsteps = [5, 10, 20, 40]")]
    [TestCase(-9, "cells = [16, 32, 64, 128]\nsteps = [10, 20, 40, 80]")]
    public void ErrorsThatComeDownFromABlowUpPassNoOrder(int reaction, string grid)
    {
        var study = new Unsteady
        {
            Coefficients = $"diffusion = 0.01\nreaction = {reaction}",
            Grid = grid,
        };
        Run(study.Under("implicit-euler", keys: "order = 2")).Check("order").Has(Verdict.Inconclusive);
    }

    [Test]
    public void AWildOrderThatLandsOnAWholeNumberImpliesNothing()
    {
        double[] errors = [17.6, 1.7e7, 1.62e8, 8.3e4];
        var samples = errors.Select((error, level) => new ErrorSample(Math.Pow(0.5, level), error));
        Assert.That(Judged.Order([.. samples], 2).Verdict, Is.EqualTo(Verdict.Inconclusive));
    }

    [Test]
    public void AStalledErrorPassesNoClaimHoweverSmall()
    {
        var samples = Enumerable.Range(0, 4).Select(level => new ErrorSample(Math.Pow(0.5, level), 0.3));
        Assert.That(Judged.Order([.. samples], 0.03).Verdict, Is.Not.EqualTo(Verdict.Pass));
    }

    [Test]
    public void StepsThatGrowALittleSlowerThanTheCellsLowerTheClaim()
    {
        var study = Joint with { Grid = "cells = [128, 256, 512, 1024]\nsteps = [20, 38, 73, 141]" };
        Run(study.Under("crank-nicolson")).Check("order").Has(Verdict.Pass, "lowered to 1.88");
    }

    [Test]
    public void AnErrorInTimeThatIsTooSmallToSeeShowsNoOrderInTime()
    {
        var study = Joint with { Solution = "exp(x)*(1 + t)" };
        Run(study.Under("implicit-euler", keys: "order = 2")).Check("order").Has(Verdict.Pass, "in space alone");
    }

    [TestCase("errors-where = 'x < 0.5'", "")]
    [TestCase("", "up-to-constant = ['u']")]
    public void AJumpOfMmsMakingExcusesHalfAnOrderOfTheEnergy(string region, string constant)
    {
        var study = new Unsteady
        {
            Solution = "exp(x/2)*sin(2*x + 0.3)",
            Coefficients = constant,
            Domain = region,
            Grid = "cells = [32, 64, 128, 256]",
        };
        Run(study.Under(null, keys: "norms = ['energy']")).Check("order").Has(Verdict.Inconclusive, "leaves a jump");
        Run(study.Under(null, keys: "norms = ['energy']\norder = 3")).Check("order").Has(Verdict.Fail);
    }

    [TestCase(true, Verdict.Inconclusive, "leaves one free")]
    [TestCase(false, Verdict.Fail, "Dirichlet data fix u")]
    public void AConstantIsExcusedOnlyWhereTheProblemLeavesOneFree(bool isInsulated, Verdict verdict, string words)
    {
        var rod = new Poisson(1, "exp(x)");
        var problem = isInsulated ? rod.WithBoundary(Boundary.On("xmin", "xmax").Neumann()) : rod;
        var solver = (RectangularGrid grid) => Vectors.Of(grid.Nodes.Count, i => Math.Exp(grid.Nodes.PointOf(i).X) + 2);
        new FunctionRun(solver, problem, CustomSketch.Line(8, 16, 32), Claim.Order(2)).Run().AsWanted.Line
            .Has(verdict, words);
    }

    [TestCase(2, Verdict.Inconclusive)]
    [TestCase(3.5, Verdict.Fail)]
    public void ScatterOnARoughGridIsNoFall(double order, Verdict verdict)
    {
        var study = new Unsteady
        {
            Solution = "exp(sin(1.08*x + 2.26)/2) + sin(1.85*x + 1.92)",
            Coefficients = "diffusion = '1 + 0.4*sin(1.32*x + 1.9)'",
            Domain = "",
            Grid = "kind = 'rough'\ncells = [12, 18, 27, 40, 60, 89]",
        };
        Run(study.Under(null, keys: $"order = {order.Show()}")).Check("order").Has(verdict);
    }

    [Test]
    public void TheAdviceOnTheStepForTransportCanBeFollowed()
    {
        CheckResult With(int steps) => Run(new Unsteady
        {
            Coefficients = "diffusion = 1e-6\nvelocity = [1]",
            Grid = $"cells = [16, 32, 64]\nsteps = [{(steps + 3) / 4}, {(steps + 1) / 2}, {steps}]",
        }.Under("explicit-euler", "regularized/upwind")).Check("order");

        var advice = Regex.Match(With(44).Message, @"limit for transport.*needs (\d+) steps");
        var needed = int.Parse(advice.Groups[1].Value);
        Assert.That(needed, Is.InRange(62, 66), "a Courant number of 1");
        With(needed).Has(Verdict.Pass);
    }

    [Test]
    public void NoFewHalvingsArePromisedToSettleALogarithm()
    {
        var steps = Enumerable.Range(4, 6).Select(k => Math.Pow(0.5, k));
        var judgement = Judged.Order([.. steps.Select(h => new ErrorSample(h, -h * h * Math.Log(h)))], 2);
        Assert.That(judgement.Message, Does.Contain("logarithmic").And.Not.Contain("halving"));
    }

    [Test]
    public void ASingularityOutsideTheRunDrawsNoWarning() => Assert.That(
        Run(new Unsteady { Solution = "exp(x)/t", Domain = "time = [1, 2]" }.Under("crank-nicolson")).Warnings,
        Has.None.Contains("not finite"));

    [TestCase("0.58501", "", Verdict.NotApplicable)]
    [TestCase("0.5851", "", Verdict.Pass)]
    [TestCase("0.58501", "require = ['energy-stability']", Verdict.Fail)]
    public void ABoundBesideAShortArmIsObservedAndNotPromised(string square, string keys, Verdict verdict)
    {
        var study = new Unsteady
        {
            Equation = "poisson",
            Solution = "exp(x + 2*y)",
            Box = "[[-1, 1], [-1, 1]]",
            Domain = $"inside = '(x - 0.1)^2 + y^2 - {square}'",
            Grid = "cells = [8]",
        };
        Run(study.Under(null, "curved/shifted", keys)).Check("energy-stability").Has(verdict);
    }

    [Test]
    public void StepsThatGrowUnevenlyRefuteNothing()
    {
        var study = Joint with { Grid = "cells = [16, 32, 64, 128]\nsteps = [20, 80, 160, 320]" };
        Assert.That(Run(study.Under("implicit-euler")).Check("order").Verdict, Is.Not.EqualTo(Verdict.Fail));
    }

    [Test]
    public void StepsThatBarelyGrowPassNoOrder()
    {
        var study = Joint with { Grid = "cells = [64, 128, 256, 512]\nsteps = [100, 100, 101, 102]" };
        Run(study.Under("implicit-euler")).Check("order").Has(Verdict.Inconclusive);
    }

    [Test]
    public void AStepsHypothesisIsThatOfEachLevelHoweverLarge()
    {
        var study = Unsteady.Square with { Domain = "time = [0, 0.0009]", Grid = "cells = [32, 128]\nsteps = [4, 16]" };
        var run = Runner.Run(Load(study.Under("crank-nicolson")).Plan.Jobs[0], new() { Explain = false });
        run.Check("maximum-principle (S)").Has(Verdict.NotApplicable, "128");
    }
}
