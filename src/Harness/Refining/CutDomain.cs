using Mms.Harness.Problems;

namespace Mms.Harness.Refining;

/// <summary>
/// The domain in which a formula is negative. It must lie within its box, and each lattice must see it.
/// </summary>
internal sealed class CutDomain
{
    private const int Probes = 512;

    private readonly Box box;
    private readonly Formula inside;
    private readonly Formula[] slopes;
    private readonly ImplicitDomain domain;

    public CutDomain(Box box, Formula inside)
    {
        this.box = box;
        this.inside = inside;
        slopes = [.. Enumerable.Range(0, 3).Select(axis => inside.With(inside.Expr.Derivative(axis)))];
        domain = new(box, point => inside.Unchecked(point));
        RequireOutside(Rim());
    }

    public CutGrid Grid(int cells)
    {
        var lattice = Lattice(cells);
        var nodes = lattice.Nodes;
        RequireOutside(Enumerable.Range(nodes.Count, nodes.Total - nodes.Count).Select(nodes.PointOf));
        var grid = new CutGrid(lattice, ValueAt, GradientAt);
        return grid.Nodes.Count > 0 ? grid : throw Unseen(cells);
    }

    private RectangularGrid Lattice(int cells) => (RectangularGrid)Refinement.Uniform(box, cells).GridAt(0);

    // An infinite value still has a sign. NaN is refused, with its place.
    private double ValueAt(Point point)
    {
        var value = inside.Unchecked(point);
        return double.IsNaN(value) ? inside.At(point) : value;
    }

    private Point GradientAt(Point point) =>
        new(slopes[0].Unchecked(point), slopes[1].Unchecked(point), slopes[2].Unchecked(point));

    private void RequireOutside(IEnumerable<Point> rim)
    {
        if (rim.Where(domain.IsInside).Take(1).ToList() is [var point])
        {
            var fault = inside.Fault("leaves the box: it is negative on the box's side", point);
            throw new InputException($"{fault.Message}; enlarge the box, or bound the domain with max(…)");
        }
    }

    private InputException Unseen(int cells)
    {
        var probes = Lattice(box.Dimension == 3 ? Probes / 8 : Probes).Nodes;
        var exists = Enumerable.Range(0, probes.Count).Select(probes.PointOf).Any(domain.IsInside);
        var cause = exists
            ? $"the level of {cells} cells is too coarse to see the domain: none of its nodes is inside; "
                + "start with more cells"
            : "the domain is empty, or far too small for its box: the formula is negative at no point that was tried";
        return new($"{inside.Origin}: {cause}");
    }

    private IEnumerable<Point> Rim() =>
        from axis in Enumerable.Range(0, box.Dimension)
        from end in new[] { box.Low[axis], box.High[axis] }
        from i in Enumerable.Range(0, Probes + 1)
        let along = (double)i / Probes
        select new Point(box.At(0, along), box.At(1, along), box.At(2, Noise.Jitter(i, 2) + 0.5)).With(axis, end);
}
