using Mms.Harness.Plans;

namespace Mms.Harness.Running;

/// <summary>A slip that authors of schemes make, and what would catch it where the checks do not.</summary>
internal sealed record Fault(string Name, string Advice, Fault.Planting Plant)
{
    /// <summary>The faulty system, made with the sound scheme.</summary>
    public delegate Discretization Planting(BoundScheme sound, Problem problem, Grid grid);

    public BoundScheme PlantIn(BoundScheme scheme) =>
        scheme with { Discretize = (problem, grid) => Plant(scheme, problem, grid) };
}
