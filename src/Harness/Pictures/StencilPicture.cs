using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Pictures;

/// <summary>The row nearest the centre, by offsets in nodes; the third axis is drawn at a slant.</summary>
internal static class StencilPicture
{
    public static Figure Draw(string name, Operator a, Box bounds)
    {
        var row = Vectors.ArgMax(a.To.Count, i => -(a.To.PointOf(i) - bounds.Centre).Length);
        var points = a.Matrix.ColumnsOf(row).ToArray().Select(a.From.PointOf).Distinct().ToList();
        var offsets = Offsets(points, centre: a.To.PointOf(row));

        var farthest = offsets.Max(offset => Math.Max(Math.Abs(offset.X), Math.Abs(offset.Y)));
        var across = 1 + (int)Math.Ceiling(farthest);
        var up = bounds.Dimension > 1 ? across : 1;
        var canvas = new Canvas(new((-across, across), (-up, up)));
        canvas.Stroke(GridLines(canvas, across, up), "#ccc", 3);
        canvas.Dots(offsets, "#0072b2", bounds.Dimension > 2 ? 24 : 36);
        canvas.Ring(new Point(0, 0));

        var caption = $"The stencil of {name}: {points.Count} nodes about the ringed one.";
        return new($"stencil-{Files.SafeName(name)}", caption, canvas.Svg());
    }

    private static List<Point> Offsets(List<Point> points, Point centre)
    {
        List<double> Coordinates(int axis) => [.. points.Append(centre).Select(p => p[axis]).Distinct().Order()];
        List<double>[] lines = [Coordinates(0), Coordinates(1), Coordinates(2)];
        int Steps(Point point, int axis) => lines[axis].IndexOf(point[axis]) - lines[axis].IndexOf(centre[axis]);
        return points.ConvertAll(point => Slanted(Steps(point, 0), Steps(point, 1), Steps(point, 2)));
    }

    private static Point Slanted(int i, int j, int k) => new(i + 0.36 * k, j + 0.24 * k);

    private static IEnumerable<string> GridLines(Canvas canvas, int across, int up)
    {
        for (var i = -across; i <= across; i++)
        {
            yield return canvas.Line(new Point(i, -up), new Point(i, up));
            if (Math.Abs(i) <= up)
            {
                yield return canvas.Line(new Point(-across, i), new Point(across, i));
            }
        }
    }
}
