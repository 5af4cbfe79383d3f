using Mms.Harness.Results;
using static Mms.Numerics.HalfEdges;

namespace Mms.Harness.Pictures;

/// <summary>Pictures of a mesh and of marked nodes.</summary>
internal static class GridPictures
{
    private const string Alarm = "#d55e00";
    private const int MostDots = 1500;

    public static Figure Mesh(VoronoiGrid grid, double[] error)
    {
        var mesh = grid.Mesh;
        var canvas = new Canvas(grid.Bounds);
        var scale = new ColourScale(Vectors.MaxAbs(error));
        var components = error.Length / grid.Nodes.Count;
        Patch Cell(IGrouping<int, int> spokes)
        {
            var shade = scale.Shade(error[grid.NodeOf(spokes.Key) * components]);
            return new(shade, canvas.Line(Outline(grid, spokes.Key, spokes)) + "z");
        }
        string Segment(int edge) => canvas.Line(mesh.Edges.Start(edge), mesh.Edges.Start(Next(edge)));

        var edges = Enumerable.Range(0, mesh.Corners.Length);
        var cells = edges
            .GroupBy(edge => mesh.Corners[edge])
            .Where(spokes => grid.NodeOf(spokes.Key) < grid.Nodes.Count)
            .Select(Cell)
            .ToList();
        scale.Paint(canvas, cells);
        canvas.Stroke(edges.Where(edge => mesh.Edges.Twins[edge] < edge).Select(Segment), "#aaa", 2);
        canvas.Stroke(cells.Select(cell => cell.Path), "#222", 2);
        canvas.Stroke(grid.NegativeEdges.Select(Segment), Alarm, 8);
        canvas.Axes("x", "y");

        var caption = $"The mesh of {mesh.Triangles} triangles (grey), and its Voronoi cells coloured by the error.";
        var warning = grid.NegativeEdges.Count > 0 ? " Thick edges have negative faces." : "";
        return new("mesh", caption + warning, canvas.Svg());
    }

    public static Figure Marks(Grid grid, int cells, IReadOnlyList<Point> marks)
    {
        var nodes = grid.Nodes;
        var box = grid.Bounds;
        var upright = box.Dimension > 1 ? (box.Low.Y, box.High.Y) : (-box.Sides.X / 8, box.Sides.X / 8);
        var canvas = new Canvas(new((box.Low.X, box.High.X), upright));

        var inner = nodes.Count <= MostDots ? Enumerable.Range(0, nodes.Count).Select(nodes.PointOf) : [];
        var boundary = Enumerable.Range(nodes.Count, nodes.Total - nodes.Count).Select(nodes.PointOf).ToList();
        canvas.Dots(inner, "#aaa", 8);
        canvas.Dots(Thinned(boundary), "#222", 7);
        canvas.Dots(Thinned(marks), Alarm, marks.Count < 100 ? 26 : 12);
        canvas.Axes("x", "y");

        var caption = $"On {cells} cells, {marks.Count} rows (large dots) break the signs of a monotone scheme. "
            + "Black dots are boundary nodes.";
        return new("signs", caption, canvas.Svg());
    }

    /// <summary>A vertex's Voronoi cell: the circumcentres of the triangles around it, anticlockwise.</summary>
    private static IEnumerable<Point> Outline(VoronoiGrid grid, int vertex, IEnumerable<int> spokes)
    {
        if (grid.Nodes.Faces.Of(grid.NodeOf(vertex)).Length > 0)
        {
            return CutOutline(grid, grid.NodeAt(grid.NodeOf(vertex)));
        }
        var mesh = grid.Mesh;
        double Angle(int edge)
        {
            var along = mesh.Edges.Start(Next(edge)) - mesh.Points[vertex];
            return Math.Atan2(along.Y, along.X);
        }
        return spokes.OrderBy(Angle).Select(edge => mesh.Circumcentre(edge / 3));
    }

    /// <summary>On a flux side, the cell is closed by the boundary through its node.</summary>
    private static List<Point> CutOutline(VoronoiGrid grid, Node node)
    {
        List<Point> outline = [node.Point];
        foreach (ref readonly var link in node.Links)
        {
            var (left, right) = grid.EndsOfFace(node.Index, link);
            outline.AddRange(right, left);
        }
        return outline;
    }

    private static IEnumerable<Point> Thinned(IReadOnlyList<Point> points)
    {
        var oneIn = (ulong)(1 + points.Count / MostDots);
        return points.Where((_, i) => Noise.Scramble((ulong)i) % oneIn == 0);
    }
}
