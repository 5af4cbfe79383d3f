using System.Collections.Concurrent;
using Mms.Harness.Formats;

namespace Mms.Harness.Producing;

/// <summary>The Lagrange cells that a mesh's shapes stand for, with their nodes in VTK's order.</summary>
internal static class CellKinds
{
    private static readonly ConcurrentDictionary<(CellShape, int, int), ReferencePoint[]?> Rules = [];

    private static readonly Dictionary<CellShape, Layout> Layouts = new()
    {
        [CellShape.Line] = new(SimplexAxes: 0, "000 100", "01"),
        [CellShape.Triangle] = new(SimplexAxes: 2, "000 100 010", "01 12 20"),
        [CellShape.Quadrilateral] = new(SimplexAxes: 0, "000 100 110 010", "01 12 23 30 0123"),
        [CellShape.Tetrahedron] = new(SimplexAxes: 3, "000 100 010 001", "01 12 20 03 13 23"),
        [CellShape.Wedge] = new(SimplexAxes: 2, "000 100 010 001 101 011", "01 12 20 34 45 53 03 14 25 0143 1254 2035"),
        [CellShape.Hexahedron] = new(
            SimplexAxes: 0,
            "000 100 110 010 001 101 111 011",
            "01 12 23 30 45 56 67 74 04 15 26 37 0374 1265 0154 3267 0123 4567 01234567"),
    };

    public static int DimensionOf(CellShape shape) => shape switch
    {
        CellShape.Line => 1,
        CellShape.Triangle or CellShape.Quadrilateral or CellShape.Polygon => 2,
        _ => 3,
    };

    /// <summary>How many of a cell's nodes count as its corners. They come first.</summary>
    public static int CornersOf(CellShape shape, int nodes) =>
        shape is CellShape.Polygon or CellShape.Pyramid ? nodes : Layouts[shape].CornerPoints.Length;

    /// <summary>Gauss's rule with so many points along each axis; null if there is no such Lagrange cell.</summary>
    public static ReferencePoint[]? Rule(CellShape shape, int nodes, int pointsAlong) =>
        Rules.GetOrAdd((shape, nodes, pointsAlong), _ => CellOf(shape, nodes)?.Rule(pointsAlong));

    private static LagrangeCell? CellOf(CellShape shape, int count)
    {
        if (!Layouts.TryGetValue(shape, out var layout))
        {
            return null;
        }
        var corners = layout.CornerPoints;
        if (count == corners.Length)
        {
            return new(layout.SimplexAxes, DimensionOf(shape), Degree: 1, corners);
        }
        var means = layout.Means.Split(' ');
        var edges = means.Count(some => some.Length == 2);
        var isComplete = count == corners.Length + means.Length;
        if (!isComplete && count != corners.Length + edges)
        {
            return null;
        }
        var inHalves = corners.Concat(means.Select(layout.MeanOf)).Take(count).Select(node => 2 * node);
        return new(layout.SimplexAxes, DimensionOf(shape), Degree: 2, [.. inHalves]) { IsSerendipity = !isComplete };
    }

    // Each node past the corners is the mean of some corners: VTK's edges, then its faces, then the centre.
    private sealed record Layout(int SimplexAxes, string Corners, string Means)
    {
        public Point[] CornerPoints { get; } =
            [.. Corners.Split(' ').Select(at => new Point(at[0] - '0', at[1] - '0', at[2] - '0'))];

        public Point MeanOf(string some) =>
            1.0 / some.Length * some.Aggregate(default(Point), (sum, corner) => sum + CornerPoints[corner - '0']);
    }
}
