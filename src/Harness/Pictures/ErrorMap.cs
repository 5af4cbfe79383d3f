using Mms.Harness.Results;

namespace Mms.Harness.Pictures;

/// <summary>Draws y − u: a graph in 1D, a map in 2D, and in 3D a map of the plane through its peak.</summary>
internal static class ErrorMap
{
    private const int Pixels = 50;

    // ColorBrewer's RdBu, which colour-blind readers can tell apart.
    private static readonly string[] Shades =
        ["#053061", "#2166ac", "#4393c3", "#92c5de", "#d1e5f0", "#f7f7f7", "#fddbc7", "#f4a582", "#d6604d", "#b2182b", "#67001f"];

    public static Figure Draw(Operator l, double[] error, Box bounds, int cells)
    {
        var (space, peak) = (l.From, Vectors.ArgMax(error.Length, i => Math.Abs(error[i])));
        var (at, size) = (space.PointOf(peak), Math.Max(Math.Abs(error[peak]), 1e-300));
        var shown = Enumerable.Range(0, error.Length)
            .Where(i => i % space.Components == peak % space.Components && space.PointOf(i).Z == at.Z).ToList();
        var canvas = bounds.Dimension == 1
            ? new Canvas(new((bounds.Low.X, bounds.High.X), (-size, size)), isGraph: true)
            : new(new((bounds.Low.X, bounds.High.X), (bounds.Low.Y, bounds.High.Y)));
        if (bounds.Dimension == 1)
        {
            canvas.Stroke([canvas.Line(new Point(bounds.Low.X), new(bounds.High.X))], "#bbb", 2);
            var thinned = shown.OrderBy(i => space.PointOf(i).X).Chunk(1 + shown.Count / 400)
                .Select(group => group.MaxBy(i => Math.Abs(error[i])));
            canvas.Stroke([canvas.Line(thinned.Select(i => space.PointOf(i) with { Y = error[i] }))], Shades[1], 6);
        }
        else
        {
            Paint(canvas, Runs(canvas, Nearest(l, shown, bounds), node => Shade(error[node], size)), size);
            canvas.Ring(at);
        }
        canvas.Axes("x", bounds.Dimension == 1 ? "y − u" : "y");
        return new("error",
            $"The error on {cells} cells{(bounds.Dimension == 3 ? $", in the plane z = {at.Z.Show()}" : "")}. "
            + $"Its peak is {error[peak].Show("G3")}, at {space.Describe(peak)}.", canvas.Svg());
    }

    public static int Shade(double value, double size) => (int)Math.Clamp(Shades.Length * (value / size + 1) / 2, 0, Shades.Length - 1);

    /// <summary>Fills shapes by their shade, and adds the scale.</summary>
    public static void Paint(Canvas canvas, IEnumerable<(int Shade, string Path)> shapes, double size)
    {
        var (left, step) = (canvas.Width + 40, canvas.Height / Shades.Length);
        var scale = Enumerable.Range(0, Shades.Length)
            .Select(shade => (Shade: shade, Path: $"M{left} {(Shades.Length - 1 - shade) * step}h36v{step}h-36z"));
        foreach (var group in shapes.Concat(scale).GroupBy(shape => shape.Shade, shape => shape.Path))
        {
            canvas.Fill(group, Shades[group.Key]);
        }
        canvas.Text(left + 50, 30, "start", size.Scientific(1));
        canvas.Text(left + 50, canvas.Height / 2 + 10, "start", "0");
        canvas.Text(left + 50, canvas.Height - 10, "start", (-size).Scientific(1));
    }

    // A pixel takes the nearest node whose stencil reaches it, so holes and the outside stay blank on any kind of grid.
    private static int?[,] Nearest(Operator l, List<int> nodes, Box bounds)
    {
        var (owners, distances) = (new int?[Pixels, Pixels], new double[Pixels, Pixels]);
        Point InPixels(int entry) => l.From.PointOf(entry) - bounds.Low is var offset
            ? new(offset.X / bounds.Sides.X * Pixels - 0.5, offset.Y / bounds.Sides.Y * Pixels - 0.5)
            : default;
        foreach (var node in nodes)
        {
            var centre = InPixels(node);
            var (low, high) = (centre, centre);
            foreach (var column in l.Matrix.ColumnsOf(node))
            {
                var other = InPixels(column);
                (low, high) = (new(Math.Min(low.X, other.X), Math.Min(low.Y, other.Y)),
                    new(Math.Max(high.X, other.X), Math.Max(high.Y, other.Y)));
            }
            for (var i = Math.Max(0, (int)Math.Ceiling(low.X)); i <= Math.Min(Pixels - 1, high.X); i++)
            {
                for (var j = Math.Max(0, (int)Math.Ceiling(low.Y)); j <= Math.Min(Pixels - 1, high.Y); j++)
                {
                    if ((new Point(i, j) - centre).Length is var distance && (owners[i, j] is null || distance < distances[i, j]))
                    {
                        (owners[i, j], distances[i, j]) = (node, distance);
                    }
                }
            }
        }
        return owners;
    }

    private static IEnumerable<(int, string)> Runs(Canvas canvas, int?[,] owners, Func<int, int> shadeOf)
    {
        int? ShadeAt(int i, int j) => i < Pixels && owners[i, j] is { } node ? shadeOf(node) : null;
        for (var j = 0; j < Pixels; j++)
        {
            var (top, bottom) = ((Pixels - 1 - j) * canvas.Height / Pixels, (Pixels - j) * canvas.Height / Pixels);
            for (var (start, end) = (0, 1); end <= Pixels; end++)
            {
                if (ShadeAt(end, j) != ShadeAt(start, j))
                {
                    if (ShadeAt(start, j) is { } shade)
                    {
                        yield return (shade,
                            $"M{start * canvas.Width / Pixels} {top}H{end * canvas.Width / Pixels}V{bottom}H{start * canvas.Width / Pixels}z");
                    }
                    start = end;
                }
            }
        }
    }
}
