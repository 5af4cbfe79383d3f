using System.Runtime.InteropServices;

namespace Mms.Numerics;

/// <summary>An inner node of a grid, with its links.</summary>
public readonly ref struct Node
{
    internal Node(Space nodes, int index, List<Link> links)
    {
        Index = index;
        Point = nodes.PointOf(index);
        Volume = nodes.WeightOf(index);
        Links = CollectionsMarshal.AsSpan(links);
    }

    /// <summary>The node's index in <see cref="Grid.Nodes"/>.</summary>
    public int Index { get; }

    /// <summary>Where the node lies.</summary>
    public Point Point { get; }

    /// <summary>The measure of its control volume.</summary>
    public double Volume { get; }

    /// <summary>The links to its neighbours.</summary>
    public ReadOnlySpan<Link> Links { get; }

    /// <summary>The link towards lower coordinates, on a grid whose links follow the axes.</summary>
    public Link Backward(int axis) => Links[2 * axis];

    /// <summary>The link towards higher coordinates, on a grid whose links follow the axes.</summary>
    public Link Forward(int axis) => Links[2 * axis + 1];
}
