namespace Mms.Numerics;

/// <summary>An interval, a rectangle or a brick with sides along the axes.</summary>
public sealed class Box
{
    /// <summary>The box with one range for each of one to three axes.</summary>
    public Box(params (double From, double To)[] ranges)
    {
        if (ranges.Length is < 1 or > 3)
        {
            throw new InputException($"a box has one to three ranges, not {ranges.Length}");
        }
        Dimension = ranges.Length;
        foreach (var (axis, (from, to)) in ranges.Index())
        {
            if (!(from < to) || !double.IsFinite(to - from))
            {
                throw new InputException(
                    $"the range [{from.Show()}, {to.Show()}] must be finite and run from low to high");
            }
            Low = Low.With(axis, from);
            High = High.With(axis, to);
        }
    }

    /// <summary>The number of axes.</summary>
    public int Dimension { get; }

    /// <summary>The corner with the least coordinates.</summary>
    public Point Low { get; }

    /// <summary>The corner with the greatest coordinates.</summary>
    public Point High { get; }

    /// <summary>The length of each side.</summary>
    public Point Sides => High - Low;

    internal Point Centre => 0.5 * (Low + High);

    internal double LongestSide => Math.Max(Sides.X, Math.Max(Sides.Y, Sides.Z));

    /// <summary>The unit interval, square or cube.</summary>
    public static Box Unit(int dimension) => new([.. Enumerable.Repeat((0.0, 1.0), dimension)]);

    /// <summary>The least and the greatest coordinates of some points, which need not span a box.</summary>
    internal static (Point Low, Point High) Corners(ReadOnlySpan<Point> points)
    {
        var high = double.NegativeInfinity * new Point(1, 1, 1);
        var low = -1 * high;
        foreach (var point in points)
        {
            low = new(Math.Min(low.X, point.X), Math.Min(low.Y, point.Y), Math.Min(low.Z, point.Z));
            high = new(Math.Max(high.X, point.X), Math.Max(high.Y, point.Y), Math.Max(high.Z, point.Z));
        }
        return (low, high);
    }

    internal static Box Around(IReadOnlyCollection<Point> points, int dimension)
    {
        (double From, double To) RangeAlong(int axis) => (points.Min(p => p[axis]), points.Max(p => p[axis]));
        return new([.. Enumerable.Range(0, dimension).Select(RangeAlong)]);
    }

    /// <summary>The greatest magnitude of a coordinate along an axis, which sets its rounding.</summary>
    internal double Reach(int axis) => Math.Max(Math.Abs(Low[axis]), Math.Abs(High[axis]));

    /// <summary>The coordinate a fraction s along an axis, exact at both ends.</summary>
    internal double At(int axis, double s) => s == 1 ? High[axis] : Low[axis] + s * Sides[axis];

    /// <summary>The ranges, as in [0, 1] × [0, 2].</summary>
    public override string ToString() => string.Join(" × ", Enumerable.Range(0, Dimension).Select(ShowRange));

    private string ShowRange(int axis) => $"[{Low[axis].Show("G10")}, {High[axis].Show("G10")}]";
}
