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

    public double AreaOf(int triangle) =>
        (points[corners[3 * triangle + 1]] - points[corners[3 * triangle]])
            .Cross(points[corners[3 * triangle + 2]] - points[corners[3 * triangle]]) / 2;

    /// <summary>The cotangent of the angle that faces a half-edge.</summary>
    public double Cotangent(int edge)
    {
        var apex = points[corners[Previous(edge)]];
        var (u, v) = (points[corners[edge]] - apex, points[corners[Next(edge)]] - apex);
        return u.Dot(v) / u.Cross(v);
    }

    public Point Circumcentre(int triangle)
    {
        var (a, b) = (points[corners[3 * triangle]], points[corners[3 * triangle + 1]]);
        return 0.5 * (a + b + Cotangent(3 * triangle) * new Point(a.Y - b.Y, b.X - a.X));
    }

    /// <summary>
    /// Each triangle cut in four. That makes an obtuse triangle's inner edge not Delaunay, so such edges are then flipped.
    /// </summary>
    public TriangleMesh Refined()
    {
        var (newPoints, middle) = (points.ToList(), new int[corners.Length]);
        for (var edge = 0; edge < corners.Length; edge++)
        {
            var twin = Edges.Twins[edge];
            middle[edge] = twin >= 0 && twin < edge ? middle[twin] : newPoints.Count;
            if (middle[edge] == newPoints.Count)
            {
                newPoints.Add(0.5 * (Edges.Start(edge) + Edges.Start(Next(edge))));
            }
        }
        var outer = Enumerable.Range(0, corners.Length).SelectMany(edge => new[] { corners[edge], middle[edge], middle[Previous(edge)] });
        var refined = new TriangleMesh([.. newPoints], [.. middle, .. outer]);
        refined.Edges.LegalizeAll();
        return refined;
    }

    private int[] FindTwins()
    {
        var (twins, firstFrom, nextFrom) = (new int[corners.Length], new int[points.Length], new int[corners.Length]);
        Array.Fill(firstFrom, -1);
        for (var edge = 0; edge < corners.Length; edge++)
        {
            (nextFrom[edge], firstFrom[corners[edge]]) = (firstFrom[corners[edge]], edge);
        }
        for (var edge = 0; edge < corners.Length; edge++)
        {
            var (twin, tried) = (firstFrom[corners[Next(edge)]], 0);
            for (; twin >= 0 && corners[Next(twin)] != corners[edge]; twin = nextFrom[twin])
            {
                Limits.Require(++tried, Limits.TrianglesAtANode, "triangles that meet at one node");
            }
            twins[edge] = twin;
        }
        return twins;
    }
}
