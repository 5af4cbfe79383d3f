using Mms.Harness.Discrete;
using Mms.Harness.Plans;

namespace Mms.Harness.Trials;

/// <summary>A slip that authors of schemes make, and what would catch it where the checks do not.</summary>
internal sealed record Fault(string Name, string Advice, Fault.Planting Plant)
{
    /// <summary>The faulty system, made with the sound scheme.</summary>
    public delegate Discretization Planting(BoundScheme sound, Problem problem, Grid grid);

    /// <summary>Set for a fault in the steps, which leaves the system as it is.</summary>
    public StepSlip? Slip { get; private init; }

    public static Fault InSteps(string name, string advice, StepSlip slip) =>
        new(name, advice, (sound, problem, grid) => sound.Discretize(problem, grid)) { Slip = slip };

    public SchemeEntry PlantIn(SchemeEntry sound) => new FaultyEntry(sound, this);
}

/// <summary>A fault in the steps. The stepper keeps its name and its claims.</summary>
internal sealed record StepSlip
{
    /// <summary>Writes the faulty step, given the sound one.</summary>
    public Func<StepFormula, TimeStep, GridFunction>? Rewrite { get; init; }

    /// <summary>Whether the source is taken half a step late.</summary>
    public bool DelaysTheSource { get; init; }

    public bool DelaysTheBoundary { get; init; }
}
