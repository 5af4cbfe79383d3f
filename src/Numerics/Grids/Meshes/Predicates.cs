using System.Numerics;

namespace Mms.Numerics;

/// <summary>Exact signs of two determinants: in doubles where Shewchuk's (1997) error bounds allow, and else in whole numbers.</summary>
internal static class Predicates
{
    // Below this a product may have underflowed, and the relative bounds do not hold.
    private const double Tiny = 1e-280;

    /// <summary>Positive if a, b, c turn anticlockwise, zero if they are on one line.</summary>
    public static int Orientation(in Point a, in Point b, in Point c)
    {
        var (left, right) = ((a.X - c.X) * (b.Y - c.Y), (a.Y - c.Y) * (b.X - c.X));
        if (Math.Abs(left - right) > 4 * Rounding.Unit * (Math.Abs(left) + Math.Abs(right)) + Tiny)
        {
            return left > right ? 1 : -1;
        }
        var v = Offsets(c, a, b);
        return (v[0] * v[3] - v[1] * v[2]).Sign;
    }

    /// <summary>Positive if d is inside the circle through the anticlockwise a, b, c, zero if it is on it.</summary>
    public static int InCircle(in Point a, in Point b, in Point c, in Point d)
    {
        var (ax, ay, bx, by, cx, cy) = (a.X - d.X, a.Y - d.Y, b.X - d.X, b.Y - d.Y, c.X - d.X, c.Y - d.Y);
        var (aa, bb, cc) = (ax * ax + ay * ay, bx * bx + by * by, cx * cx + cy * cy);
        var determinant = aa * (bx * cy - by * cx) + bb * (cx * ay - cy * ax) + cc * (ax * by - ay * bx);
        var size = aa * (Math.Abs(bx * cy) + Math.Abs(by * cx)) + bb * (Math.Abs(cx * ay) + Math.Abs(cy * ax))
            + cc * (Math.Abs(ax * by) + Math.Abs(ay * bx));
        return Math.Abs(determinant) > 12 * Rounding.Unit * size + Tiny ? Math.Sign(determinant) : ExactInCircle(Offsets(d, a, b, c));
    }

    private static int ExactInCircle(BigInteger[] v)
    {
        BigInteger Term(int i, int j, int k) => (v[i] * v[i] + v[i + 1] * v[i + 1]) * (v[j] * v[k + 1] - v[j + 1] * v[k]);
        return (Term(0, 2, 4) + Term(2, 4, 0) + Term(4, 0, 2)).Sign;
    }

    /// <summary>The x and y of each point less those of the origin, all times one power of two that makes them whole.</summary>
    private static BigInteger[] Offsets(Point origin, params ReadOnlySpan<Point> points)
    {
        static int LastPlace(double value) => value == 0 ? int.MaxValue : Math.ILogB(value) - 52;
        var unit = Math.Min(LastPlace(origin.X), LastPlace(origin.Y));
        foreach (var point in points)
        {
            unit = Math.Min(unit, Math.Min(LastPlace(point.X), LastPlace(point.Y)));
        }
        BigInteger Whole(double value) =>
            value == 0 ? 0 : new BigInteger((long)Math.ScaleB(value, -LastPlace(value))) << (LastPlace(value) - unit);
        var (x, y, offsets) = (Whole(origin.X), Whole(origin.Y), new BigInteger[2 * points.Length]);
        for (var i = 0; i < points.Length; i++)
        {
            (offsets[2 * i], offsets[2 * i + 1]) = (Whole(points[i].X) - x, Whole(points[i].Y) - y);
        }
        return offsets;
    }
}
