using static Mms.Numerics.HalfEdges;

namespace Mms.Numerics;

/// <summary>
/// The nodes of a triangle mesh with their Voronoi cells. An edge of length d has the face l = d (cot α + cot β)/2, and V = Σ l d/4.
/// </summary>
public sealed class VoronoiGrid : Grid
{
    private const int EdgesNamed = 5;

    private readonly int[] nodeOf;
    private readonly int[] anEdgeFrom;
    private readonly double[] faces;
    private readonly List<int> negativeEdges = [];
    private int collapsedCells;

    internal VoronoiGrid(TriangleMesh mesh)
    {
        (Mesh, Bounds) = (mesh, Box.Around(mesh.Points, 2));
        var (corners, twins, isOnBoundary) = (mesh.Corners, mesh.Edges.Twins, new bool[mesh.Points.Length]);
        var (volumes, thirds, reach) =
            (new double[mesh.Points.Length], new double[mesh.Points.Length], Bounds.Low.Length + Bounds.High.Length);
        (faces, nodeOf, anEdgeFrom) = (new double[corners.Length], new int[mesh.Points.Length], new int[mesh.Points.Length]);
        for (var edge = 0; edge < corners.Length; edge++)
        {
            if (twins[edge] < 0)
            {
                isOnBoundary[corners[edge]] = true;
                continue;
            }
            var (length, alpha, beta) = (Along(edge).Length, mesh.Cotangent(edge), mesh.Cotangent(twins[edge]));
            // Cocircular points give a face of zero, give or take the rounding of their coordinates. Gmsh's are good to 12 digits.
            var face = length * (alpha + beta) / 2;
            var rounding = 64 * Rounding.Unit * reach * (1 + (alpha * alpha + beta * beta));
            if (face <= rounding)
            {
                // That bound takes both axes to be rounded alike, which would wipe out true faces in a thin box.
                rounding = Math.Min(rounding, length * (CotangentRounding(edge) + CotangentRounding(twins[edge])));
            }
            faces[edge] = face <= rounding && -face <= Math.Max(rounding, Math.Min(1e-10 * Bounds.LongestSide, 1e-6 * length)) ? 0 : face;
            volumes[corners[edge]] += faces[edge] * length / 4;
            thirds[corners[edge]] += mesh.AreaOf(edge / 3) / 3;
            if (faces[edge] < 0 && edge < twins[edge])
            {
                negativeEdges.Add(edge);
            }
        }
        Nodes = Number(isOnBoundary, volumes, thirds);
    }

    /// <inheritdoc/>
    public override Space Nodes { get; }

    /// <inheritdoc/>
    public override Box Bounds { get; }

    /// <summary>Null on a Delaunay mesh; else words that count the edges with a negative face, and name the first few.</summary>
    public string? NegativeFaces => negativeEdges.Count == 0 ? null
        : $"{negativeEdges.Count} inner {(negativeEdges.Count == 1 ? "edge has a negative face" : "edges have negative faces")}: "
        + string.Join("; ", negativeEdges.Take(EdgesNamed)
            .Select(edge => $"{Mesh.Edges.Start(edge).Show(2)} to {Mesh.Edges.Start(Next(edge)).Show(2)}, face {faces[edge].Show()}"))
        + (negativeEdges.Count > EdgesNamed ? "; …" : "");

    internal TriangleMesh Mesh { get; }

    internal IReadOnlyList<int> NegativeEdges => negativeEdges;

    internal override IEnumerable<(string Name, double Value)> Facts
    {
        get
        {
            var angles = Vectors.Of(Mesh.Corners.Length, edge => double.RadiansToDegrees(Math.Atan2(1, Mesh.Cotangent(edge))));
            return
            [
                ("nodes", Mesh.Points.Length), ("triangles", Mesh.Triangles), ("boundary-edges", Mesh.BoundaryEdges), ("area", Mesh.Area),
                ("least-angle", angles.Min()), ("greatest-angle", angles.Max()), ("negative-faces", negativeEdges.Count),
            ];
        }
    }

    internal override IEnumerable<string> Warnings
    {
        get
        {
            if (NegativeFaces is { } edges)
            {
                yield return $"the mesh is not Delaunay: {edges}";
            }
            if (collapsedCells > 0)
            {
                yield return $"{collapsedCells} Voronoi cells have no positive area, so a third of the area of their triangles stands in for it";
            }
        }
    }

    internal int NodeOf(int point) => nodeOf[point];

    /// <inheritdoc/>
    protected override void AddLinks(int node, List<Link> links)
    {
        var edge = anEdgeFrom[node];
        do
        {
            var (along, midpoint) = (Along(edge), 0.5 * (Mesh.Edges.Start(edge) + Mesh.Edges.Start(Next(edge))));
            links.Add(new(nodeOf[Mesh.Corners[Next(edge)]], midpoint, 1 / along.Length * along, along.Length, faces[edge]));
            edge = Mesh.Edges.Twins[Previous(edge)];
        }
        while (edge != anEdgeFrom[node]);
    }

    private Point Along(int edge) => Mesh.Edges.Start(Next(edge)) - Mesh.Edges.Start(edge);

    // How far the rounding of each axis can move u·v/(u × v), for the sides u and v of the angle that faces an edge.
    private double CotangentRounding(int edge)
    {
        var (u, v) = (Along(Next(edge)), Along(Previous(edge)));
        var spans = new Point(Math.Abs(u.X) + Math.Abs(v.X), Math.Abs(u.Y) + Math.Abs(v.Y));
        var shift = 64 * Rounding.Unit * new Point(Bounds.Reach(0), Bounds.Reach(1));
        var ofCross = shift.X * spans.Y + shift.Y * spans.X;
        return (shift.Dot(spans) + Math.Abs(Mesh.Cotangent(edge)) * ofCross) / Math.Abs(u.Cross(v));
    }

    private Space Number(bool[] isOnBoundary, double[] volumes, double[] thirds)
    {
        var (points, weights) = (new Point[nodeOf.Length], new double[isOnBoundary.AsSpan().Count(false)]);
        var (inner, outer) = (0, weights.Length);
        for (var i = 0; i < points.Length; i++)
        {
            nodeOf[i] = isOnBoundary[i] ? outer++ : inner++;
            points[nodeOf[i]] = Mesh.Points[i];
            if (!isOnBoundary[i])
            {
                weights[nodeOf[i]] = volumes[i] > 0 ? volumes[i] : thirds[i];
                collapsedCells += volumes[i] > 0 ? 0 : 1;
            }
        }
        for (var edge = 0; edge < faces.Length; edge++)
        {
            anEdgeFrom[nodeOf[Mesh.Corners[edge]]] = edge;
        }
        return new(2, points, weights);
    }
}
