using Mms.Harness.Formats;
using Mms.Harness.Trials;

namespace Mms.Harness;

/// <summary>Steers the battery. What is left null is the harness's choice.</summary>
public sealed class BatteryOptions
{
    /// <summary>The dimensions to try, of 1, 2 and 3.</summary>
    public IReadOnlyList<int>? Dimensions { get; init; }

    /// <summary>The kinds of grid to try, of "uniform", "mapped", "rough", "delaunay" and "curved".</summary>
    public IReadOnlyList<string>? Grids { get; init; }

    /// <summary>The levels, as cells along an axis. Settling may add finer ones.</summary>
    public IReadOnlyList<int>? Cells { get; init; }

    /// <summary>
    /// Whether to add a study of dominant convection, and one for each feature that the scheme accepts. By default a
    /// scheme gets them if it accepts any.
    /// </summary>
    public bool? Topics { get; init; }

    internal bool Allows(string kind, int dimension) =>
        (Dimensions?.Contains(dimension) ?? true) && (Grids?.Select(Names.Normal).Contains(kind) ?? true);

    internal string[] KindsIn(int dimension) =>
        Array.FindAll(BatteryGrids.KindsIn(dimension), kind => Allows(kind, dimension));

    internal void RequireSound()
    {
        if (Dimensions is not null && (Dimensions.Count == 0 || Dimensions.Any(dimension => dimension is < 1 or > 3)))
        {
            throw new InputException("the battery's dimensions must be one or more of 1, 2 and 3");
        }
        foreach (var kind in Grids ?? [])
        {
            Names.Choose("grid", kind, BatteryGrids.KindsIn(2));
        }
        if (Enumerable.Range(1, 3).All(dimension => KindsIn(dimension).Length == 0))
        {
            throw new InputException("the battery has no such grid in those dimensions: "
                + "1D and 3D have uniform and mapped grids, and 2D has rough, delaunay and curved ones too");
        }
        if (Cells is { Count: < 3 })
        {
            throw new InputException("the battery needs three or more counts of cells, to judge an order");
        }
    }
}
