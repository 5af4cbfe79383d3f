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

    public BoundScheme PlantIn(BoundScheme scheme) =>
        scheme with { Discretize = (problem, grid) => Plant(scheme, problem, grid), Slip = Slip };
}
