using Mms.Harness.Discrete;
using Mms.Harness.Plans;
using Mms.Harness.Producing;

namespace Mms.Harness.Trials;

/// <summary>An entry whose scheme, or whose steps, have a planted fault. Its claims are the sound one's.</summary>
internal sealed record FaultyEntry : SchemeEntry
{
    private readonly Fault fault;

    public FaultyEntry(SchemeEntry sound, Fault fault)
        : base(sound) => this.fault = fault;

    public override BoundScheme Bind(Problem problem)
    {
        var sound = base.Bind(problem);
        return sound with { Discretize = (posed, grid) => fault.Plant(sound, posed, grid) };
    }

    public override IDoor Door(Job job, RunOptions options) => (fault.Slip, Stepper) is ({ } slip, { } stepper)
        ? new SlippedDoor(Bind(job.Problem), job.Problem, Refinement, new SlippedStep(stepper, slip))
        : base.Door(job, options);

    /// <summary>The faulty step. It remembers τ, by half of which the data may be late.</summary>
    private sealed class SlippedStep(IStepper stepper, StepSlip slip)
    {
        public StepSlip Slip => slip;

        public double Tau { get; private set; }

        public GridFunction Advance(TimeStep step)
        {
            Tau = step.Tau;
            return slip.Rewrite is { } rewrite
                ? rewrite(StepFormula.Of(stepper.Advance, step.Time, step.Tau), step)
                : stepper.Advance(step);
        }
    }

    private sealed class SlippedDoor(BoundScheme scheme, Problem problem, Refinement refinement, SlippedStep step)
        : SteppedDoor(scheme.Discretize, step.Advance, problem, refinement)
    {
        protected override IDrive DriveOf(SemiDiscrete system) =>
            new LateDrive(base.DriveOf(system), system.Start, step);
    }

    private sealed class LateDrive(IDrive sound, double start, SlippedStep step) : IDrive
    {
        public double[] Source(double time, double[]? spare) =>
            sound.Source(step.Slip.DelaysTheSource ? Late(time) : time, spare);

        public double[] BoundaryData(double time) =>
            sound.BoundaryData(step.Slip.DelaysTheBoundary ? Late(time) : time);

        // The data need not be defined before the start.
        private double Late(double time) => Math.Max(start, time - step.Tau / 2);
    }
}
