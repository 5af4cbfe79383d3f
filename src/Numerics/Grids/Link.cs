namespace Mms.Numerics;

/// <summary>The way from a node to one neighbour, and the face between their control volumes.</summary>
/// <param name="To">The neighbour's index.</param>
/// <param name="Midpoint">Where the link meets the face.</param>
/// <param name="Direction">The unit vector towards the neighbour.</param>
/// <param name="Length">The distance to the neighbour.</param>
/// <param name="Face">The face's measure: 1 in 1D, a length in 2D, an area in 3D.</param>
public readonly record struct Link(int To, Point Midpoint, Point Direction, double Length, double Face)
{
    /// <summary>The distance from the node to the face: half the length, but between cells of unequal widths.</summary>
    public double ToFace { get; init; } = Length / 2;
}
