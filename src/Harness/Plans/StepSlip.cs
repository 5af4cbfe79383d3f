using Mms.Harness.Discrete;

namespace Mms.Harness.Plans;

/// <summary>A fault that is planted in the steps. The stepper stays as it is, with its name and its claims.</summary>
internal sealed record StepSlip
{
    /// <summary>Writes the faulty step, given the sound one.</summary>
    public Func<StepFormula, TimeStep, GridFunction>? Rewrite { get; init; }

    /// <summary>Gives some of the forcing a clock that is half a step late.</summary>
    public Action<Forcing, Func<double, double>>? Delay { get; init; }

    /// <summary>Sets the system's clocks for a level with so many steps, and gives that level's step.</summary>
    public Func<TimeStep, GridFunction> PlantIn(IStepper stepper, SemiDiscrete system, int steps)
    {
        var tau = (system.End - system.Start) / steps;

        // The data need not be defined before the start.
        Delay?.Invoke(system.Forcing, time => Math.Max(system.Start, time - tau / 2));
        if (Rewrite is not { } rewrite)
        {
            return stepper.Advance;
        }
        return step => rewrite(StepFormula.Of(stepper.Advance, step.Time, step.Tau), step);
    }
}
