using System.Runtime.InteropServices;

namespace Mms.Numerics;

/// <summary>A node that holds an unknown, with its links and its faces on the boundary.</summary>
public readonly ref struct Node
{
    internal Node(Space nodes, int index, List<Link> links)
    {
        Index = index;
        Point = nodes.PointOf(index);
        Volume = nodes.WeightOf(index);
        Links = CollectionsMarshal.AsSpan(links);
        Faces = nodes.Faces.Of(index);
    }

    /// <summary>The node's index in <see cref="Grid.Nodes"/>.</summary>
    public int Index { get; }

    /// <summary>Where the node lies.</summary>
    public Point Point { get; }

    /// <summary>The measure of its control volume.</summary>
    public double Volume { get; }

    /// <summary>The links to its neighbours.</summary>
    public ReadOnlySpan<Link> Links { get; }

    /// <summary>Its faces on Neumann and Robin sides, and on the axis. No link passes through those.</summary>
    public ReadOnlySpan<BoundaryFace> Faces { get; }

    /// <summary>The link towards lower coordinates, on a grid whose links follow the axes.</summary>
    public Link Backward(int axis) => Faces.IsEmpty ? Links[2 * axis] : Along(axis, -1);

    /// <summary>The link towards higher coordinates, on a grid whose links follow the axes.</summary>
    public Link Forward(int axis) => Faces.IsEmpty ? Links[2 * axis + 1] : Along(axis, 1);

    private Link Along(int axis, int side)
    {
        foreach (ref readonly var link in Links)
        {
            if (link.Direction[axis] == side)
            {
                return link;
            }
        }
        throw new InvalidOperationException("the node has a boundary face on that side, and no link: see Node.Faces");
    }
}
