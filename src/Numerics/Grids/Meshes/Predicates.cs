using System.Numerics;

namespace Mms.Numerics;

/// <summary>
/// Exact signs of two determinants: in doubles where Shewchuk's (1997) error bounds allow, and else in whole numbers.
/// </summary>
internal static class Predicates
{
    private const int MantissaBits = 52;

    // Below this a product may have underflowed, and the relative bounds do not hold.
    private const double Tiny = 1e-280;

    /// <summary>Positive if a, b, c turn anticlockwise, zero if they are on one line.</summary>
    public static int Orientation(in Point a, in Point b, in Point c)
    {
        var left = (a.X - c.X) * (b.Y - c.Y);
        var right = (a.Y - c.Y) * (b.X - c.X);
        var size = Math.Abs(left) + Math.Abs(right);
        if (Math.Abs(left - right) > 4 * Rounding.Unit * size + Tiny)
        {
            return left > right ? 1 : -1;
        }
        var v = Offsets(c, a, b);
        return (v[0] * v[3] - v[1] * v[2]).Sign;
    }

    /// <summary>Positive if d is inside the circle through the anticlockwise a, b, c, zero if it is on it.</summary>
    public static int InCircle(in Point a, in Point b, in Point c, in Point d)
    {
        // With d as the origin, and the points lifted onto the paraboloid z = x² + y².
        var (ax, ay) = (a.X - d.X, a.Y - d.Y);
        var (bx, by) = (b.X - d.X, b.Y - d.Y);
        var (cx, cy) = (c.X - d.X, c.Y - d.Y);
        var aa = ax * ax + ay * ay;
        var bb = bx * bx + by * by;
        var cc = cx * cx + cy * cy;
        var determinant = aa * (bx * cy - by * cx) + bb * (cx * ay - cy * ax) + cc * (ax * by - ay * bx);
        var size = aa * (Math.Abs(bx * cy) + Math.Abs(by * cx))
            + bb * (Math.Abs(cx * ay) + Math.Abs(cy * ax))
            + cc * (Math.Abs(ax * by) + Math.Abs(ay * bx));
        if (Math.Abs(determinant) > 12 * Rounding.Unit * size + Tiny)
        {
            return Math.Sign(determinant);
        }
        return ExactInCircle(Offsets(d, a, b, c));
    }

    private static int ExactInCircle(BigInteger[] v)
    {
        BigInteger Lift(int i) => v[i] * v[i] + v[i + 1] * v[i + 1];
        BigInteger Cross(int i, int j) => v[i] * v[j + 1] - v[i + 1] * v[j];
        return (Lift(0) * Cross(2, 4) + Lift(2) * Cross(4, 0) + Lift(4) * Cross(0, 2)).Sign;
    }

    /// <summary>
    /// The x and y of each point less those of the origin, all times one power of two that makes them whole.
    /// </summary>
    private static BigInteger[] Offsets(Point origin, params ReadOnlySpan<Point> points)
    {
        var unit = Math.Min(LastPlace(origin.X), LastPlace(origin.Y));
        foreach (var point in points)
        {
            unit = Math.Min(unit, Math.Min(LastPlace(point.X), LastPlace(point.Y)));
        }
        var (x, y) = (Whole(origin.X, unit), Whole(origin.Y, unit));
        var offsets = new BigInteger[2 * points.Length];
        for (var i = 0; i < points.Length; i++)
        {
            offsets[2 * i] = Whole(points[i].X, unit) - x;
            offsets[2 * i + 1] = Whole(points[i].Y, unit) - y;
        }
        return offsets;
    }

    /// <summary>The exponent of the last bit of a value's mantissa.</summary>
    private static int LastPlace(double value) => value == 0 ? int.MaxValue : Math.ILogB(value) - MantissaBits;

    /// <summary>The value as a multiple of 2^unit.</summary>
    private static BigInteger Whole(double value, int unit)
    {
        if (value == 0)
        {
            return 0;
        }
        var place = LastPlace(value);
        var mantissa = (long)Math.ScaleB(value, -place);
        return new BigInteger(mantissa) << (place - unit);
    }
}
