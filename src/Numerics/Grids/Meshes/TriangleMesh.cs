using static Mms.Numerics.HalfEdges;

namespace Mms.Numerics;

/// <summary>Anticlockwise triangles in the plane. The boundary is the edges that have one triangle.</summary>
internal sealed class TriangleMesh(Point[] points, int[] corners)
{
    private HalfEdges? edges;

    public Point[] Points => points;

    /// <summary>Three for each triangle.</summary>
    public int[] Corners => corners;

    public int Triangles => corners.Length / 3;

    public HalfEdges Edges => edges ??= new(points, corners, FindTwins());

    public double Area => Enumerable.Range(0, Triangles).Sum(AreaOf);

    public double Step => Math.Sqrt(Area / Triangles);

    public int BoundaryEdges => Edges.Twins.Count(twin => twin < 0);

    /// <summary>The half-edges that have no twin.</summary>
    public IEnumerable<int> Boundary => Enumerable.Range(0, corners.Length).Where(edge => Edges.Twins[edge] < 0);

    /// <summary>Physical names and numbers of boundary edges. Flips move half-edges, so the key is the ends.</summary>
    public Dictionary<(int From, int To), string[]> Tags { get; set; } = [];

    public (int From, int To) EndsOf(int edge) => (corners[edge], corners[Next(edge)]);

    public string[] TagsOf(int edge) => Tags.GetValueOrDefault(EndsOf(edge), []);

    public Point Middle(int edge) => 0.5 * (PointAt(edge) + PointAt(Next(edge)));

    public double AreaOf(int triangle)
    {
        var a = PointAt(3 * triangle);
        var b = PointAt(3 * triangle + 1);
        var c = PointAt(3 * triangle + 2);
        return (b - a).Cross(c - a) / 2;
    }

    /// <summary>The vector from a half-edge's start to its end.</summary>
    public Point Along(int edge) => PointAt(Next(edge)) - PointAt(edge);

    /// <summary>The cotangent of the angle that faces a half-edge.</summary>
    public double Cotangent(int edge)
    {
        var apex = PointAt(Previous(edge));
        var u = PointAt(edge) - apex;
        var v = PointAt(Next(edge)) - apex;
        return u.Dot(v) / u.Cross(v);
    }

    public Point Circumcentre(int triangle)
    {
        var a = PointAt(3 * triangle);
        var b = PointAt(3 * triangle + 1);
        var inward = new Point(a.Y - b.Y, b.X - a.X);
        return 0.5 * (a + b + Cotangent(3 * triangle) * inward);
    }

    /// <summary>
    /// Each triangle cut in four. That makes an obtuse triangle's inner edge not Delaunay, so such edges are then
    /// flipped.
    /// </summary>
    public TriangleMesh Refined()
    {
        var newPoints = points.ToList();
        var middle = new int[corners.Length];
        for (var edge = 0; edge < corners.Length; edge++)
        {
            var twin = Edges.Twins[edge];
            if (twin >= 0 && twin < edge)
            {
                middle[edge] = middle[twin];
                continue;
            }
            middle[edge] = newPoints.Count;
            newPoints.Add(Middle(edge));
        }
        // The middles of a triangle's edges are its inner quarter, and each corner has an outer one.
        var outer = Enumerable.Range(0, corners.Length)
            .SelectMany(edge => new[] { corners[edge], middle[edge], middle[Previous(edge)] });
        var refined = new TriangleMesh([.. newPoints], [.. middle, .. outer]);
        foreach (var edge in Boundary)
        {
            var (from, to) = EndsOf(edge);
            refined.Tags[(from, middle[edge])] = refined.Tags[(middle[edge], to)] = TagsOf(edge);
        }
        refined.Edges.LegalizeAll();
        return refined;
    }

    private Point PointAt(int corner) => points[corners[corner]];

    private int[] FindTwins()
    {
        // A linked list for each point, of the half-edges that leave it.
        var firstFrom = new int[points.Length];
        var nextFrom = new int[corners.Length];
        Array.Fill(firstFrom, -1);
        for (var edge = 0; edge < corners.Length; edge++)
        {
            nextFrom[edge] = firstFrom[corners[edge]];
            firstFrom[corners[edge]] = edge;
        }
        var twins = new int[corners.Length];
        for (var edge = 0; edge < corners.Length; edge++)
        {
            var twin = firstFrom[corners[Next(edge)]];
            for (var tried = 1; twin >= 0 && corners[Next(twin)] != corners[edge]; tried++)
            {
                Limits.Require(tried, Limits.TrianglesAtANode, "triangles that meet at one node");
                twin = nextFrom[twin];
            }
            twins[edge] = twin;
        }
        return twins;
    }
}
