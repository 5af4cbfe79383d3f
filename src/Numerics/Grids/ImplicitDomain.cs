namespace Mms.Numerics;

/// <summary>
/// The part of a box where a function is negative. Nearness to the boundary is a distance, never a value of the
/// function, so it does not depend on the function's units.
/// </summary>
internal sealed class ImplicitDomain(Box box, Func<Point, double> function)
{
    // A point is on the boundary when it is within this share of the box's side, or these roundings of a coordinate.
    private const double ShareOfSide = 5e-13;
    private const double Roundings = 8;

    private const int Probes = 8;

    public double ValueAt(Point point) => function(point);

    public bool IsInside(Point point) => function(point) < 0 && !IsOnBoundary(point);

    public bool IsOutside(Point point) => function(point) > 0 && !IsOnBoundary(point);

    /// <summary>The first point of the boundary on the way from an inner point to one that is not inside.</summary>
    public Point Cut(Point from, Point to)
    {
        var (within, beyond) = (from, to);
        for (var probe = 1; probe < Probes && beyond == to; probe++)
        {
            Narrow(from + (double)probe / Probes * (to - from));
        }
        if (beyond == to && !IsOutside(to))
        {
            return to;
        }
        // Bisected until no double lies between. The outer end is kept, so no arm is zero.
        while (Middle() != within && Middle() != beyond)
        {
            Narrow(Middle());
        }
        return beyond;

        Point Middle() => 0.5 * (within + beyond);

        void Narrow(Point point) => (within, beyond) = function(point) < 0 ? (point, beyond) : (within, point);
    }

    // The function changes by its whole value within the margin.
    private bool IsOnBoundary(Point point)
    {
        var value = function(point);
        for (var axis = 0; axis < box.Dimension && double.IsFinite(value); axis++)
        {
            var margin = ShareOfSide * box.Sides[axis] + Roundings * Rounding.Unit * box.Reach(axis);
            for (var side = -1; side <= 1; side += 2)
            {
                if (Math.Abs(function(point.With(axis, point[axis] + side * margin)) - value) >= Math.Abs(value))
                {
                    return true;
                }
            }
        }
        return false;
    }
}
