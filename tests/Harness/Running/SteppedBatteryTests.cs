using Mms.Harness.Running;

namespace Mms.Tests;

public class SteppedBatteryTests
{
    private static readonly IStepper[] Steppers =
    [
        new WeightedStepper(0), new WeightedStepper(0.5), new WeightedStepper(1),
        new Bdf2Stepper(), new ExplicitImplicitStepper(), new Classical(0.5),
    ];

    private static IReadOnlyList<Study> Battery(IStepper stepper) => Study.Battery(
        new VertexBalanceScheme().WithStepper(stepper), new() { Dimensions = [1], Cells = [8, 16, 32, 64] });

    [TestCaseSource(nameof(Steppers))]
    public void ARightStepperPassesBothStudies(IStepper stepper)
    {
        var studies = Battery(stepper);
        Assert.That(studies.Select(study => study.Name),
            Is.EqualTo(["battery-1d-mapped-time", "battery-1d-mapped-joint"]));
        studies.Select(study => study.Run()[0]).ToList().ForEach(run => run.Passes());
    }

    [Test]
    public void AWrongNodeIsRefuted() => Battery(new Classical(0.4))[0].Run()[0].Check("order").Has(Verdict.Fail);

    [Test]
    public void TheOrderInTimeCatchesEachFaultInTheSteps([Values(1, 3, 5)] int stepper)
    {
        var mutants = Mutation.Of(Battery(Steppers[stepper])[0].Plan.Jobs[0], new Batch(1));
        var caught = mutants.Where(mutant => mutant.CaughtBy.Contains("order")).Select(mutant => mutant.Fault);
        Assert.That(caught, Is.SupersetOf(Faults.InTime.Select(fault => fault.Name)));
        Assert.That(mutants.Select(mutant => mutant.Fault), Has.None.EqualTo("source-sign"));
    }

    [Test]
    public void FaultsInSpaceWorkUnderAStepper()
    {
        // The solution is zero at the start, where a fault in the data changes nothing.
        var problem = new ConvectionDiffusion(1, "sin(3*t)*exp(x)*cos(2*x + 0.3)", "1 + x^2", "2 + x")
            .WithBoundary(Boundary.On("xmax").Neumann())
            .WithTime(0, 0.5);
        var grids = Refinement.Uniform(Box.Unit(1), 8, 16, 32, 64).WithSteps(8, 16, 32, 64);
        var study = new Study("rod", problem, grids, new VertexBalanceScheme().WithStepper(Steppers[1]));
        string[] expected =
        [
            "convection-sign", "coefficient-factor", "convection-form", "source-sign", "source-half-cell-off",
            "boundary-value-zero", "boundary-value-half-cell-off", "flux-closure-first-order", "flux-normal-flipped",
        ];
        var caught = Mutation.Of(study.Plan.Jobs[0], new Batch(1)).Where(mutant => mutant.CaughtBy.Contains("order"));
        Assert.That(caught.Select(mutant => mutant.Fault), Is.SupersetOf(expected));
    }

    /// <summary>Runge and Kutta's method of order 4, if its middle node is ½.</summary>
    private sealed class Classical(double node) : IStepper
    {
        public string Name => "classical";

        public double Order => 4;

        public GridFunction Advance(TimeStep step)
        {
            var k1 = step.F(step.Time, step.Y);
            var k2 = step.F(step.Time + node * step.Tau, step.Y + step.Tau / 2 * k1);
            var k3 = step.F(step.Time + node * step.Tau, step.Y + step.Tau / 2 * k2);
            var k4 = step.F(step.Time + step.Tau, step.Y + step.Tau * k3);
            return step.Y + step.Tau / 6 * (k1 + 2 * k2 + 2 * k3 + k4);
        }
    }
}
