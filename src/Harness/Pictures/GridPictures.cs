using Mms.Harness.Formats;
using Mms.Harness.Results;
using static Mms.Numerics.HalfEdges;

namespace Mms.Harness.Pictures;

/// <summary>Pictures of a mesh, of marked nodes and of a stencil.</summary>
internal static class GridPictures
{
    private const string Alarm = "#d55e00";
    private const int MostDots = 1500;

    public static Figure Mesh(VoronoiGrid grid, double[] error)
    {
        var (mesh, canvas, size) = (grid.Mesh, new Canvas(grid.Bounds), Math.Max(Vectors.MaxAbs(error), 1e-300));
        var edges = Enumerable.Range(0, mesh.Corners.Length);
        var cells = edges.GroupBy(edge => mesh.Corners[edge]).Where(around => grid.NodeOf(around.Key) < grid.Nodes.Count).Select(around =>
        {
            var outline = around.OrderBy(edge => mesh.Edges.Start(Next(edge)) - mesh.Points[around.Key] is var along
                ? Math.Atan2(along.Y, along.X)
                : 0).Select(edge => mesh.Circumcentre(edge / 3));
            return (Shade: ErrorMap.Shade(error[grid.NodeOf(around.Key) * (error.Length / grid.Nodes.Count)], size),
                Path: canvas.Line(outline) + "z");
        }).ToList();
        string Segment(int edge) => canvas.Line(mesh.Edges.Start(edge), mesh.Edges.Start(Next(edge)));
        ErrorMap.Paint(canvas, cells, size);
        canvas.Stroke(edges.Where(edge => mesh.Edges.Twins[edge] < edge).Select(Segment), "#aaa", 2);
        canvas.Stroke(cells.Select(cell => cell.Path), "#222", 2);
        canvas.Stroke(grid.NegativeEdges.Select(Segment), Alarm, 8);
        canvas.Axes("x", "y");
        return new("mesh",
            $"The mesh of {mesh.Triangles} triangles (grey), and its Voronoi cells coloured by the error."
            + (grid.NegativeEdges.Count > 0 ? " Thick edges have negative faces." : ""), canvas.Svg());
    }

    public static Figure Marks(Grid grid, int cells, IReadOnlyList<Point> marks)
    {
        var (nodes, box) = (grid.Nodes, grid.Bounds);
        var canvas = new Canvas(
            new((box.Low.X, box.High.X), box.Dimension > 1 ? (box.Low.Y, box.High.Y) : (-box.Sides.X / 8, box.Sides.X / 8)));
        static IEnumerable<Point> Thinned(IEnumerable<Point> points, int count) =>
            points.Where((_, i) => Noise.Scramble((ulong)i) % (ulong)(1 + count / MostDots) == 0);
        canvas.Dots(Enumerable.Range(0, nodes.Count <= MostDots ? nodes.Count : 0).Select(nodes.PointOf), "#aaa", 8);
        canvas.Dots(Thinned(Enumerable.Range(nodes.Count, nodes.Total - nodes.Count).Select(nodes.PointOf),
            nodes.Total - nodes.Count), "#222", 7);
        canvas.Dots(Thinned(marks, marks.Count), Alarm, marks.Count < 100 ? 26 : 12);
        canvas.Axes("x", "y");
        return new("signs",
            $"On {cells} cells, {marks.Count} rows (large dots) break the signs of a monotone scheme. Black dots are boundary nodes.", canvas.Svg());
    }

    /// <summary>The row nearest the centre, by offsets in nodes; the third axis is drawn at a slant.</summary>
    public static Figure Stencil(string name, Operator a, Box bounds)
    {
        var row = Vectors.ArgMax(a.To.Count, i => -(a.To.PointOf(i) - bounds.Centre).Length);
        var (points, centre) = (a.Matrix.ColumnsOf(row).ToArray().Select(a.From.PointOf).Distinct().ToList(), a.To.PointOf(row));
        var lines = Enumerable.Range(0, 3)
            .Select(axis => points.Append(centre).Select(point => point[axis]).Distinct().Order().ToList()).ToList();
        Point Offset(Point point) => lines.Select((line, axis) => line.IndexOf(point[axis]) - line.IndexOf(centre[axis]))
            .ToList() is [var i, var j, var k] ? new(i + 0.36 * k, j + 0.24 * k) : default;
        var reach = 1 + (int)Math.Ceiling(points.Select(Offset).Max(offset => Math.Max(Math.Abs(offset.X), Math.Abs(offset.Y))));
        var up = bounds.Dimension > 1 ? reach : 1;
        var canvas = new Canvas(new((-reach, reach), (-up, up)));
        canvas.Stroke(Enumerable.Range(-reach, 2 * reach + 1)
            .SelectMany(i =>
                new[] { canvas.Line(new Point(i, -up), new(i, up)), Math.Abs(i) <= up ? canvas.Line(new Point(-reach, i), new(reach, i)) : "" }), "#ccc", 3);
        canvas.Dots(points.Select(Offset), "#0072b2", bounds.Dimension > 2 ? 24 : 36);
        canvas.Ring(default);
        return new($"stencil-{Files.SafeName(name)}", $"The stencil of {name}: {points.Count} nodes about the ringed one.", canvas.Svg());
    }
}
