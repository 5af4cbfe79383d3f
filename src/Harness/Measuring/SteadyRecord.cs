using Mms.Harness.Discrete;

namespace Mms.Harness.Measuring;

/// <summary>What a steady scheme in C# shows of a level besides the size of its error.</summary>
/// <param name="Shape">The shape of the error field.</param>
/// <param name="Reassemble">Assembles the level's system anew.</param>
internal sealed record SteadyRecord(ErrorShape Shape, Func<GridSystem>? Reassemble)
{
    public static SteadyRecord Of(GridSystem system, double[] errors) => new(
        ErrorShape.Of(system.Space, system.Grid.Bounds, errors, system.Size.Step),
        system.IsCoarsest ? system.Recipe : null);
}
