namespace Mms.Schemes;

/// <summary>
/// The nodes that the row at the grid's centre may use: a bar for each axis, as long as A along it, and as wide as B
/// along the others. A reaction adds the nodes of B along every axis.
/// </summary>
internal sealed class CrossShape(RectangularGrid grid, CompactFamily[] families, bool hasReaction)
{
    private readonly int[] axes = [.. Enumerable.Range(0, grid.Dimension)];

    public bool FitsAtTheCentre =>
        Array.TrueForAll(axes, axis => families[axis].Weights(derivative: 2).Fits(Centre(axis), grid.Cells(axis)));

    /// <summary>What that row of L makes of a function that is zero on the cross, and uneven off it.</summary>
    public double WeightOutside(LevelView level)
    {
        // Unrelated values, so that weights which sum to zero do not cancel.
        var outside = Enumerable.Range(0, grid.Nodes.Total).Select(node => Contains(node) ? 0 : 2 + Math.Sin(node));
        var centre = grid.IndexOf(Centre(0), Centre(1), Centre(2));
        return Math.Abs(level["L"].Apply([.. outside])[centre]);
    }

    private int Centre(int axis) => axis < grid.Dimension ? grid.Cells(axis) / 2 : 0;

    private bool Contains(int node) =>
        Array.Exists(axes, bar => IsInBar(node, bar)) || (hasReaction && IsInBar(node, bar: null));

    private bool IsInBar(int node, int? bar) => Array.TrueForAll(axes, axis => IsWithinBar(node, bar, axis));

    private bool IsWithinBar(int node, int? bar, int axis)
    {
        var reach = axis == bar ? families[axis].Left : families[axis].Right;
        var offset = grid.PositionOf(node, axis) - Centre(axis);
        return -reach.Before <= offset && offset <= reach.After;
    }
}
