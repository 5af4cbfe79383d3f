using static Mms.Numerics.HalfEdges;

namespace Mms.Numerics;

/// <summary>
/// The nodes of a triangle mesh with their Voronoi cells. An edge of length d has the face l = d (cot α + cot β)/2, and
/// V = Σ l d/4. A boundary node that touches no Dirichlet data is an unknown, with half of each boundary edge
/// as a face.
/// </summary>
public sealed partial class VoronoiGrid : Grid
{
    private const int EdgesNamed = 5;

    private readonly MeshBoundary boundary;
    private readonly int[] nodeOf;
    private readonly int[] anEdgeFrom;
    private readonly double[] faces;
    private readonly Lazy<Point[]> vertices;
    private readonly Lazy<Rings> rings;
    private readonly List<int> negativeEdges = [];
    private int collapsedCells;
    private ElementMesh? elements;

    internal VoronoiGrid(TriangleMesh mesh, GridLayout? layout = null)
    {
        Mesh = mesh;
        Bounds = Box.Around(mesh.Points, 2);
        boundary = new(mesh, Bounds, layout);
        var corners = mesh.Corners;
        var twins = mesh.Edges.Twins;
        faces = new double[corners.Length];
        nodeOf = new int[mesh.Points.Length];
        anEdgeFrom = new int[mesh.Points.Length];
        var volumes = new double[mesh.Points.Length];
        var thirds = new double[mesh.Points.Length];
        var voronoi = new VoronoiFaces(mesh, Bounds);
        for (var edge = 0; edge < corners.Length; edge++)
        {
            var (from, to) = mesh.EndsOf(edge);
            var isOnBoundary = twins[edge] < 0;
            if (isOnBoundary && boundary.IsKnown(from) && boundary.IsKnown(to))
            {
                continue;
            }
            var length = mesh.Along(edge).Length;
            faces[edge] = voronoi.FaceOf(edge, length);
            volumes[from] += faces[edge] * length / 4;
            thirds[from] += mesh.AreaOf(edge / 3) / 3;
            if (isOnBoundary)
            {
                // No twin brings the other end its share.
                volumes[to] += faces[edge] * length / 4;
            }
            if (faces[edge] < 0 && (isOnBoundary || edge < twins[edge]))
            {
                negativeEdges.Add(edge);
            }
        }
        vertices = new(() => VoronoiVertices.Of(mesh, faces));
        rings = new(ListRings);
        Nodes = Number(volumes, thirds);
    }

    /// <inheritdoc/>
    public override Space Nodes { get; }

    /// <inheritdoc/>
    public override Box Bounds { get; }

    /// <summary>The triangles as linear elements. For those the mesh need not be Delaunay.</summary>
    public ElementMesh Elements => elements ??= new(
        Nodes,
        LagrangeCell.Simplex(2),
        Array.ConvertAll(Mesh.Corners, NodeOf),
        Array.ConvertAll(Mesh.Corners, point => Mesh.Points[point]));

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
            var kind = negativeEdges.Exists(edge => Mesh.Edges.Twins[edge] < 0) ? "" : "inner ";
            return $"{negativeEdges.Count} {kind}{fault}: {named}{more}";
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

    internal int NodeOf(int point) => nodeOf[point];

    private protected override Grid LaidOut(GridLayout layout)
    {
        if (layout.PeriodicAxes.Count > 0)
        {
            throw new InputException("a triangle mesh has no periodic sides; use a rectangular grid");
        }
        if (layout.Metric > 0)
        {
            throw new InputException("Voronoi cells are in Cartesian coordinates; use a rectangular grid");
        }
        return new VoronoiGrid(Mesh, layout);
    }

    private double DegreesFacing(int edge) => double.RadiansToDegrees(Math.Atan2(1, Mesh.Cotangent(edge)));

    private string Describe(int edge)
    {
        var place = $"{Mesh.Edges.Start(edge).Show(2)} to {Mesh.Edges.Start(Next(edge)).Show(2)}";
        var side = Mesh.Edges.Twins[edge] < 0 ? " on a flux side" : "";
        return $"{place}{side}, face {faces[edge].Show()}";
    }

    private Space Number(double[] volumes, double[] thirds)
    {
        var numbering = new Numbering(2, nodeOf.Length, nodeOf.Length);
        var points = Enumerable.Range(0, nodeOf.Length);
        foreach (var i in points.Where(i => !boundary.IsKnown(i)))
        {
            var ownFaces = boundary.IsOnFluxSide(i) ? boundary.FacesOf(i, FootOf) : null;
            nodeOf[i] = numbering.AddUnknown(Mesh.Points[i], volumes[i] > 0 ? volumes[i] : thirds[i], ownFaces);
            collapsedCells += volumes[i] > 0 ? 0 : 1;
        }
        foreach (var i in points.Where(boundary.IsKnown))
        {
            nodeOf[i] = numbering.AddKnown(Mesh.Points[i]);
        }
        for (var edge = 0; edge < faces.Length; edge++)
        {
            anEdgeFrom[nodeOf[Mesh.Corners[edge]]] = edge;
        }
        return numbering.ToSpace();
    }
}
