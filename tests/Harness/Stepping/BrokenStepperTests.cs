namespace Mms.Tests;

/// <summary>Each check of a step passes a right stepper, and rejects one with a slip.</summary>
public class BrokenStepperTests : InFolder
{
    private static readonly ConvectionDiffusion Heat =
        new ConvectionDiffusion(1, "exp(x/2 - t)*sin(2*x + 2*t + 0.3)", "1 + x").WithTime(0, 1);

    private static readonly Refinement InTime = Refinement.Uniform(Box.Unit(1), 8).WithSteps(32, 64, 128, 256);

    [Test]
    public void AStepperOfYourOwn()
    {
        var problem = new Poisson(1, "exp(x - t)*sin(x + t)").WithTime(0, 1);
        var levels = Refinement.Uniform(Box.Unit(1), 8).WithSteps(32, 64, 128, 256);
        var study = new Study("heat", problem, levels, new VertexBalanceScheme().WithStepper(new Midpoint()));

        var run = study.Run()[0];
        run.Passes();
        run.Check("step-stability (l2)").Has(Verdict.Pass);
    }

    [Test]
    public void APluginsStepperRuns()
    {
        var study = new Unsteady { Grid = "cells = [8]\nsteps = [32, 64, 128, 256]" }.Under("midpoint");
        RunStudy(study).IsRefusal("midpoint");
        RunStudy(study, "--plugin", typeof(Midpoint).Assembly.Location).Exits(0);
        Assert.That(Runs()[0].Check("order").Claimed, Is.EqualTo(2));
    }

    [Test]
    public void AStageAtTheWrongTimeLosesTheOrder() =>
        Run(new(2, step => 2 * step.Solve(step.Time, step.Tau / 2, step.Y) - step.Y))
            .Check("order").Has(Verdict.Fail, "below the claim");

    [Test]
    public void AWeightUnderAHalfIsUnstable([Values(Norm.L2, Norm.Energy, Norm.Max)] Norm norm)
    {
        var claim = Claim.StepStability(norm, atMost: 1);
        Run(new(1, ImplicitEuler, claim)).Check("step-stability").Has(Verdict.Pass);
        Run(new(1, new WeightedStepper(0.3).Advance, claim)).Check("step-stability").Has(Verdict.Fail, "peaks at");
    }

    [Test]
    public void ALongExplicitPartLosesTheSigns()
    {
        Run(new(1, ImplicitEuler, Claim.MaximumPrinciple())).Check("maximum").Has(Verdict.Pass, "proved");
        Run(new(2, new Midpoint().Advance, Claim.MaximumPrinciple()))
            .Check("maximum-principle (S)").Has(Verdict.Fail, "negative value");
    }

    [Test]
    public void AStepThatLeaksDoesNotConserve()
    {
        Run(new(1, ImplicitEuler)).Check("conservation (run)").Has(Verdict.Pass);
        Run(new(1, step => (1 - 1e-8) * ImplicitEuler(step))).Check("conservation (run)").Has(Verdict.Fail, "Σ V y");
    }

    [Test]
    public void FluxesThatDoNotCancelShowInTheRun()
    {
        static void Slip(Row row, Node node) => row.Flux(node.Forward(0), node.Index == 3 ? 1e-3 : 0);
        var scheme = new Sketch((p, grid) => Sketch.Balance(p, grid, Slip), Claim.Conservation());
        Run(new(1, ImplicitEuler), scheme).Check("conservation (run)").Has(Verdict.Fail);
    }

    [Test]
    public void AStepperThatThrowsFailsItsSolve() =>
        Run(new(1, _ => throw new InvalidOperationException("oops"))).Check("solve").Has(Verdict.Fail, "oops");

    private static GridFunction ImplicitEuler(TimeStep step) => step.Solve(step.Time + step.Tau, step.Tau, step.Y);

    private static RunResult Run(SketchedStepper stepper, IScheme scheme = null) =>
        new Study("study", Heat, InTime, (scheme ?? new VertexBalanceScheme()).WithStepper(stepper)).Run()[0];
}
