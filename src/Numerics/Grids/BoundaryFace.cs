namespace Mms.Numerics;

/// <summary>
/// The part of a control volume's surface that lies on a Neumann or Robin side, where n·K grad u + α u = g. On the axis
/// of curved coordinates its area is zero.
/// </summary>
public readonly record struct BoundaryFace
{
    /// <summary>The <see cref="Part"/> of a face on the axis, which has no condition.</summary>
    internal const int OnTheAxis = -1;

    /// <summary>The boundary entry that holds g. The harness supplies it, as it does Dirichlet data.</summary>
    public int To { get; internal init; }

    /// <summary>The point of the boundary at which the condition is taken.</summary>
    public Point Point { get; internal init; }

    /// <summary>The outward unit normal.</summary>
    public Point Normal { get; internal init; }

    /// <summary>The face's measure, with the metric factor.</summary>
    public double Area { get; internal init; }

    /// <summary>How far the node lies from the boundary: zero at a vertex, half a cell at a centre.</summary>
    public double Distance { get; internal init; }

    internal int Node { get; init; }

    /// <summary>Which of the problem's conditions holds here.</summary>
    internal int Part { get; init; }

    /// <summary>In 2D, the ends as they are seen looking outwards.</summary>
    internal (Point Left, Point Right) Ends { get; init; }
}
