namespace Mms.Harness.Pictures;

/// <summary>
/// Pixels over a box. Each takes the nearest node whose stencil reaches it, so holes and the outside stay blank on any
/// kind of grid.
/// </summary>
internal sealed class Raster
{
    private const int Pixels = 50;

    private readonly int?[,] owners = new int?[Pixels, Pixels];
    private readonly double[,] distances = new double[Pixels, Pixels];
    private readonly MappedError map;
    private readonly Box bounds;

    public Raster(MappedError map, List<int> nodes, Box bounds)
    {
        this.map = map;
        this.bounds = bounds;
        nodes.ForEach(TakePixels);
    }

    /// <summary>A rectangle for each stretch of one shade in a row of pixels.</summary>
    public IEnumerable<Patch> Strips(Canvas canvas, Func<int, int> shadeOf)
    {
        int? ShadeAt(int i, int j) => i < Pixels && owners[i, j] is { } node ? shadeOf(node) : null;
        for (var j = 0; j < Pixels; j++)
        {
            var start = 0;
            for (var end = 1; end <= Pixels; end++)
            {
                if (ShadeAt(end, j) == ShadeAt(start, j))
                {
                    continue;
                }
                if (ShadeAt(start, j) is { } shade)
                {
                    yield return new(shade, Rectangle(canvas, j, start, end));
                }
                start = end;
            }
        }
    }

    private static string Rectangle(Canvas canvas, int row, int start, int end)
    {
        var left = start * canvas.Width / Pixels;
        var right = end * canvas.Width / Pixels;
        var top = (Pixels - 1 - row) * canvas.Height / Pixels;
        var bottom = (Pixels - row) * canvas.Height / Pixels;
        return $"M{left} {top}H{right}V{bottom}H{left}z";
    }

    private void TakePixels(int node)
    {
        var centre = InPixels(map.PointOf(node));
        var (low, high) = Reach(node);
        for (var i = Math.Max(0, (int)Math.Ceiling(low.X)); i <= Math.Min(Pixels - 1, high.X); i++)
        {
            for (var j = Math.Max(0, (int)Math.Ceiling(low.Y)); j <= Math.Min(Pixels - 1, high.Y); j++)
            {
                var distance = (new Point(i, j) - centre).Length;
                if (owners[i, j] is null || distance < distances[i, j])
                {
                    owners[i, j] = node;
                    distances[i, j] = distance;
                }
            }
        }
    }

    /// <summary>The corners of the box around a node's stencil.</summary>
    private (Point Low, Point High) Reach(int node) =>
        Box.Corners([.. map.Around(node).Append(map.PointOf(node)).Select(InPixels)]);

    private Point InPixels(Point point)
    {
        var offset = point - bounds.Low;
        return new(offset.X / bounds.Sides.X * Pixels - 0.5, offset.Y / bounds.Sides.Y * Pixels - 0.5);
    }
}
