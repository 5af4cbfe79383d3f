using static Mms.Numerics.HalfEdges;

namespace Mms.Numerics;

// The way round a cell: its links, and the ends of their faces.
public sealed partial class VoronoiGrid
{
    /// <summary>
    /// The circumcentres of the triangles on either side; a boundary edge has its middle in place of one. Faces that
    /// meet have the very same end, which may lie outside the domain.
    /// </summary>
    internal override (Point Left, Point Right) EndsOfFace(int node, in Link link)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(node);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(node, Nodes.Count);
        foreach (var spoke in Spokes(node))
        {
            if (NeighbourOf(spoke) != link.To)
            {
                continue;
            }
            var twin = Mesh.Edges.Twins[spoke.Edge];
            var inside = vertices.Value[spoke.Edge / 3];
            var beyond = twin < 0 ? FootOf(spoke.Edge) : vertices.Value[twin / 3];
            return spoke.Arrives ? (beyond, inside) : (inside, beyond);
        }
        throw new ArgumentException($"node {node} has no link to node {link.To}", nameof(link));
    }

    /// <inheritdoc/>
    protected override void AddLinks(int node, List<Link> links)
    {
        foreach (var spoke in Spokes(node))
        {
            var along = spoke.Arrives ? -1 * Mesh.Along(spoke.Edge) : Mesh.Along(spoke.Edge);
            var direction = 1 / along.Length * along;
            links.Add(new(NeighbourOf(spoke), Mesh.Middle(spoke.Edge), direction, along.Length, faces[spoke.Edge]));
        }
    }

    /// <summary>A node's edges, anticlockwise: a full turn, or each fan from one boundary edge to the next.</summary>
    private IEnumerable<Spoke> Spokes(int node)
    {
        var point = Mesh.Corners[anEdgeFrom[node]];
        return boundary.IsOnFluxSide(point) ? boundary.Leaving(point).SelectMany(Fan) : Fan(anEdgeFrom[node]);
    }

    private IEnumerable<Spoke> Fan(int first)
    {
        var edge = first;
        do
        {
            yield return new(edge, Arrives: false);
            var arriving = Previous(edge);
            edge = Mesh.Edges.Twins[arriving];
            if (edge < 0)
            {
                yield return new(arriving, Arrives: true);
            }
        }
        while (edge >= 0 && edge != first);
    }

    private int NeighbourOf(Spoke spoke) => nodeOf[Mesh.Corners[spoke.Arrives ? spoke.Edge : Next(spoke.Edge)]];

    // A face of zero has one point for both its ends, so that the cell still closes.
    private Point FootOf(int edge) => faces[edge] == 0 ? vertices.Value[edge / 3] : Mesh.Middle(edge);

    /// <summary>A half-edge at a node. The last one of a fan has no twin, and so runs towards the node.</summary>
    private readonly record struct Spoke(int Edge, bool Arrives);
}
