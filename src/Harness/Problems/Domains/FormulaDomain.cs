namespace Mms.Harness.Problems;

/// <summary>The part of a box in which a formula is negative.</summary>
internal sealed class FormulaDomain(Box box, Formula inside) : Domain(box)
{
    private const int StepsAcross = 32;
    private const double ShareOfSide = 1e-9;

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

    public override IEnumerable<BoundaryPatch> Patches()
    {
        var sides = BoxSide.All(Dimension).ToList();
        var flat = PatchesOfBounds().Where(patch => Locate(patch.Centre, ShareOfSide * Bounds.Sides) != Place.Outside);
        var curved = Probes.Select((probe, i) => FirstExit(probe, sides[i % sides.Count])).OfType<Point>();

        // The normal serves only to find the sides of the box.
        return flat.Concat(curved.Select(point => new BoundaryPatch(point, default, [])));
    }

    /// <summary>Where the way from a point to a side of the box first leaves the domain.</summary>
    private Point? FirstExit(Point probe, BoxSide side)
    {
        bool IsOutside(Point point) => inside.Unchecked(point) is not <= 0;

        var way = probe.With(side.Axis, side.In(Bounds)) - probe;
        var stops = Enumerable.Range(1, StepsAcross).Select(step => probe + (double)step / StepsAcross * way);
        return stops.Where(IsOutside).Take(1).ToList() is [var outside]
            ? Bisection.Between(probe, outside, IsOutside)
            : null;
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
