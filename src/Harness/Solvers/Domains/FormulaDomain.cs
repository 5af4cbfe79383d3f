using Mms.Harness.Problems;

namespace Mms.Harness.Solvers;

/// <summary>The part of a box in which a formula is negative.</summary>
internal sealed class FormulaDomain(Box box, Formula inside) : Domain(box)
{
    public override Place Locate(Point point, Point reach)
    {
        var inBox = BoxDomain.Locate(Bounds, point, reach);
        var value = inside.Unchecked(point);
        if (inBox == Place.Outside || double.IsNaN(value))
        {
            return Place.Outside;
        }
        // The formula has no scale of its own, so its value is held against its change within reach.
        if (Math.Abs(value) <= Change(point, value, reach))
        {
            return Place.Boundary;
        }
        return value < 0 ? inBox : Place.Outside;
    }

    private double Change(Point point, double value, Point reach)
    {
        double Towards(int axis, double move)
        {
            var change = Math.Sign(value) * (value - inside.Unchecked(point.With(axis, point[axis] + move)));
            return double.IsFinite(change) ? Math.Max(change, 0) : 0;
        }
        var sum = 0.0;
        for (var axis = 0; axis < Dimension; axis++)
        {
            sum += Math.Max(Towards(axis, reach[axis]), Towards(axis, -reach[axis]));
        }
        return sum;
    }
}
