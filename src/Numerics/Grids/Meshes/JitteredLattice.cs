namespace Mms.Numerics;

/// <summary>Families of irregular point sets that are the same on every machine.</summary>
internal static class JitteredLattice
{
    /// <summary>A lattice of n by n cells whose inner points are moved.</summary>
    public static Point[] InBox(Box box, int n, double jitter) => [.. Enumerable.Range(0, (n + 1) * (n + 1)).Select(k =>
    {
        var (i, j) = (k % (n + 1), k / (n + 1));
        var amount = i % n == 0 || j % n == 0 ? 0 : jitter;
        return new Point(box.At(0, (i + amount * Noise.Jitter(k, 0)) / n), box.At(1, (j + amount * Noise.Jitter(k, 1)) / n));
    })];

    /// <summary>The corners, evenly spaced points along the sides, and the moved lattice points that lie half a step inside.</summary>
    public static Point[] InPolygon(Point[] anticlockwise, int n, double jitter)
    {
        var box = Box.Around(anticlockwise, 2);
        var step = box.LongestSide / n;
        var sides = Sides(anticlockwise);
        var outline = sides.SelectMany(side =>
        {
            var parts = Math.Max(1, (int)Math.Round(side.Along.Length / step));
            return Enumerable.Range(0, parts).Select(i => side.From + (double)i / parts * side.Along);
        });
        var square = new Box((box.Low.X, box.Low.X + box.LongestSide), (box.Low.Y, box.Low.Y + box.LongestSide));
        return [.. outline, .. InBox(square, n, jitter)
            .Where(point => sides.All(side => side.Along.Cross(point - side.From) > 0.499 * step * side.Along.Length))];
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
        foreach (var (from, along) in Sides(corners)
            .Where(side => corners.Any(corner => side.Along.Cross(corner - side.From) < -rounding * side.Along.Length)))
        {
            throw new InputException(
                $"the polygon is not convex: it has corners on both sides of the line from {from.Show(2)} to {(from + along).Show(2)}; "
                + "mesh it yourself, and use kind = \"files\"");
        }
        return corners;
    }

    private static (Point From, Point Along)[] Sides(Point[] corners) =>
        [.. corners.Select((corner, i) => (corner, corners[(i + 1) % corners.Length] - corner))];
}
