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
        var (starts, neighbours, sizes) = rings.Value;
        var centre = Nodes.PointOf(node);
        for (var k = starts[node]; k < starts[node + 1]; k++)
        {
            var end = Nodes.PointOf(neighbours[k]);
            var along = end - centre;
            var direction = 1 / along.Length * along;
            links.Add(new(neighbours[k], 0.5 * (centre + end), direction, along.Length, sizes[k]));
        }
    }

    // A walk round a node jumps about in memory, and a level is walked many times.
    private Rings ListRings()
    {
        var starts = new int[Nodes.Count + 1];
        var neighbours = new int[faces.Length + Mesh.BoundaryEdges];
        var sizes = new double[neighbours.Length];
        var next = 0;
        for (var node = 0; node < Nodes.Count; node++)
        {
            foreach (var spoke in Spokes(node))
            {
                neighbours[next] = NeighbourOf(spoke);
                sizes[next++] = faces[spoke.Edge];
            }
            starts[node + 1] = next;
        }
        return new(starts, neighbours, sizes);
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

    /// <summary>The neighbours of every unknown and the faces towards them, one node after another.</summary>
    private sealed record Rings(int[] Starts, int[] Neighbours, double[] Faces);

    /// <summary>A half-edge at a node. The last one of a fan has no twin, and so runs towards the node.</summary>
    private readonly record struct Spoke(int Edge, bool Arrives);
}
