namespace Mms.Numerics;

/// <summary>Families of irregular point sets that are the same on every machine.</summary>
internal static class JitteredLattice
{
    /// <summary>A lattice of n by n cells whose inner points are moved.</summary>
    public static Point[] InBox(Box box, int n, double jitter)
    {
        Point PointAt(int k)
        {
            var (i, j) = (k % (n + 1), k / (n + 1));
            var isOnBoundary = i % n == 0 || j % n == 0;
            var amount = isOnBoundary ? 0 : jitter;
            var x = box.At(0, (i + amount * Noise.Jitter(k, 0)) / n);
            var y = box.At(1, (j + amount * Noise.Jitter(k, 1)) / n);
            return new(x, y);
        }
        return [.. Enumerable.Range(0, (n + 1) * (n + 1)).Select(PointAt)];
    }

    /// <summary>
    /// The corners, evenly spaced points along the sides, and the moved lattice points that lie half a step inside.
    /// </summary>
    public static Point[] InPolygon(Point[] anticlockwise, int n, double jitter)
    {
        var box = Box.Around(anticlockwise, 2);
        var step = box.LongestSide / n;
        var sides = Sides(anticlockwise);
        var outline = sides.SelectMany(side => side.Divided(step));
        var square = new Box((box.Low.X, box.Low.X + box.LongestSide), (box.Low.Y, box.Low.Y + box.LongestSide));
        var inner = InBox(square, n, jitter).Where(point => sides.All(side => side.HasOnLeft(point, 0.499 * step)));
        return [.. outline, .. inner];
    }

    /// <summary>The corners of a convex polygon, anticlockwise and without a closing repeat.</summary>
    public static Point[] ConvexCorners(Point[] corners)
    {
        Limits.Require(corners.Length, Limits.PolygonCorners, "corners of the polygon");
        corners = corners.Length > 1 && corners[0] == corners[^1] ? corners[..^1] : corners;
        var area = Sides(corners).Sum(side => (side.From - corners[0]).Cross(side.Along));
        if (corners.Length < 3 || corners.Distinct().Count() < corners.Length || area == 0)
        {
            throw new InputException("a polygon needs three or more different corners, in order, that enclose an area");
        }
        corners = area > 0 ? corners : [.. corners.Reverse()];
        var rounding = 32 * Rounding.Unit * corners.Max(corner => corner.Length);
        foreach (var side in Sides(corners))
        {
            if (corners.Any(corner => side.HasOnRight(corner, rounding)))
            {
                throw NotConvex(side);
            }
        }
        return corners;
    }

    private static InputException NotConvex(Side side) => new(
        "the polygon is not convex: it has corners on both sides of the line "
        + $"from {side.From.Show(2)} to {(side.From + side.Along).Show(2)}; "
        + "mesh it yourself, and use kind = \"files\"");

    private static Side[] Sides(Point[] corners) =>
        [.. corners.Select((corner, i) => new Side(corner, corners[(i + 1) % corners.Length] - corner))];

    private sealed record Side(Point From, Point Along)
    {
        public bool HasOnLeft(Point point, double margin) => Along.Cross(point - From) > margin * Along.Length;

        public bool HasOnRight(Point point, double margin) => Along.Cross(point - From) < -margin * Along.Length;

        /// <summary>Points about a step apart, without the side's end.</summary>
        public IEnumerable<Point> Divided(double step)
        {
            var parts = Math.Max(1, (int)Math.Round(Along.Length / step));
            return Enumerable.Range(0, parts).Select(i => From + (double)i / parts * Along);
        }
    }
}
