using static Mms.Numerics.HalfEdges;

namespace Mms.Numerics;

/// <summary>
/// The nodes of a triangle mesh with their Voronoi cells. An edge of length d has the face l = d (cot α + cot β)/2, and
/// V = Σ l d/4.
/// </summary>
public sealed class VoronoiGrid : Grid
{
    private const int EdgesNamed = 5;

    private readonly int[] nodeOf;
    private readonly int[] anEdgeFrom;
    private readonly double[] faces;
    private readonly Lazy<Point[]> vertices;
    private readonly List<int> negativeEdges = [];
    private int collapsedCells;

    internal VoronoiGrid(TriangleMesh mesh)
    {
        Mesh = mesh;
        Bounds = Box.Around(mesh.Points, 2);
        var corners = mesh.Corners;
        var twins = mesh.Edges.Twins;
        faces = new double[corners.Length];
        nodeOf = new int[mesh.Points.Length];
        anEdgeFrom = new int[mesh.Points.Length];
        var isOnBoundary = new bool[mesh.Points.Length];
        var volumes = new double[mesh.Points.Length];
        var thirds = new double[mesh.Points.Length];
        var voronoi = new VoronoiFaces(mesh, Bounds);
        for (var edge = 0; edge < corners.Length; edge++)
        {
            if (twins[edge] < 0)
            {
                isOnBoundary[corners[edge]] = true;
                continue;
            }
            var length = mesh.Along(edge).Length;
            faces[edge] = voronoi.FaceOf(edge, length);
            volumes[corners[edge]] += faces[edge] * length / 4;
            thirds[corners[edge]] += mesh.AreaOf(edge / 3) / 3;
            if (faces[edge] < 0 && edge < twins[edge])
            {
                negativeEdges.Add(edge);
            }
        }
        Nodes = Number(isOnBoundary, volumes, thirds);
        vertices = new(() => VoronoiVertices.Of(mesh, faces));
    }

    /// <inheritdoc/>
    public override Space Nodes { get; }

    /// <inheritdoc/>
    public override Box Bounds { get; }

    /// <summary>
    /// Null on a Delaunay mesh; else words that count the edges with a negative face, and name the first few.
    /// </summary>
    public string? NegativeFaces
    {
        get
        {
            if (negativeEdges.Count == 0)
            {
                return null;
            }
            var fault = negativeEdges.Count == 1 ? "edge has a negative face" : "edges have negative faces";
            var named = string.Join("; ", negativeEdges.Take(EdgesNamed).Select(Describe));
            var more = negativeEdges.Count > EdgesNamed ? "; …" : "";
            return $"{negativeEdges.Count} inner {fault}: {named}{more}";
        }
    }

    internal TriangleMesh Mesh { get; }

    internal IReadOnlyList<int> NegativeEdges => negativeEdges;

    internal override IEnumerable<(string Name, double Value)> Facts
    {
        get
        {
            var angles = Vectors.Of(Mesh.Corners.Length, DegreesFacing);
            return
            [
                ("nodes", Mesh.Points.Length),
                ("triangles", Mesh.Triangles),
                ("boundary-edges", Mesh.BoundaryEdges),
                ("area", Mesh.Area),
                ("least-angle", angles.Min()),
                ("greatest-angle", angles.Max()),
                ("negative-faces", negativeEdges.Count),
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
                yield return $"{collapsedCells} Voronoi cells have no positive area, "
                    + "so a third of the area of their triangles stands in for it";
            }
        }
    }

    /// <summary>
    /// The ends of the face between an inner node and a neighbour: the circumcentres of the triangles to the left and
    /// to the right of the way there. Faces that meet have the very same end. It may lie outside the domain.
    /// </summary>
    /// <param name="node">The inner node's index.</param>
    /// <param name="neighbour">The <see cref="Link.To"/> of one of its links.</param>
    public (Point Left, Point Right) FaceEnds(int node, int neighbour)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(node);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(node, Nodes.Count);
        var edge = anEdgeFrom[node];
        while (EndOf(edge) != neighbour)
        {
            edge = NextSpoke(edge);
            if (edge == anEdgeFrom[node])
            {
                throw new ArgumentException($"node {node} has no link to node {neighbour}", nameof(neighbour));
            }
        }
        return (vertices.Value[edge / 3], vertices.Value[Mesh.Edges.Twins[edge] / 3]);
    }

    internal int NodeOf(int point) => nodeOf[point];

    /// <inheritdoc/>
    protected override void AddLinks(int node, List<Link> links)
    {
        var edge = anEdgeFrom[node];
        do
        {
            var along = Mesh.Along(edge);
            var midpoint = 0.5 * (Mesh.Edges.Start(edge) + Mesh.Edges.Start(Next(edge)));
            links.Add(new(EndOf(edge), midpoint, 1 / along.Length * along, along.Length, faces[edge]));
            edge = NextSpoke(edge);
        }
        while (edge != anEdgeFrom[node]);
    }

    private int EndOf(int edge) => nodeOf[Mesh.Corners[Next(edge)]];

    private int NextSpoke(int edge) => Mesh.Edges.Twins[Previous(edge)];

    private double DegreesFacing(int edge) => double.RadiansToDegrees(Math.Atan2(1, Mesh.Cotangent(edge)));

    private string Describe(int edge) =>
        $"{Mesh.Edges.Start(edge).Show(2)} to {Mesh.Edges.Start(Next(edge)).Show(2)}, face {faces[edge].Show()}";

    private Space Number(bool[] isOnBoundary, double[] volumes, double[] thirds)
    {
        var points = new Point[nodeOf.Length];
        var weights = new double[isOnBoundary.AsSpan().Count(false)];
        var inner = 0;
        var outer = weights.Length;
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
