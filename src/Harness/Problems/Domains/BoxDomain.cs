namespace Mms.Harness.Problems;

/// <summary>All of a box.</summary>
internal sealed class BoxDomain(Box box) : Domain(box)
{
    public static Place Locate(Box box, Point point, Point reach)
    {
        var place = Place.Inside;
        for (var axis = 0; axis < box.Dimension; axis++)
        {
            var depth = Math.Min(point[axis] - box.Low[axis], box.High[axis] - point[axis]);
            if (depth < -reach[axis])
            {
                return Place.Outside;
            }
            if (depth <= reach[axis])
            {
                place = Place.Boundary;
            }
        }
        return place;
    }

    public override Place Locate(Point point, Point reach) => Locate(Bounds, point, reach);

    public override IEnumerable<BoundaryPatch> Patches() => PatchesOfBounds();
}
