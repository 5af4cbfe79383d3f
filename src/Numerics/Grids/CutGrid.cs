namespace Mms.Numerics;

/// <summary>
/// The points of a uniform lattice that lie in a domain. The boundary nodes are the cuts of the grid lines with its boundary, and a
/// link between two inner nodes is never cut. With arms h− and h+ along each axis, V = Π (h− + h+)/2.
/// </summary>
public sealed class CutGrid : Grid
{
    /// <summary>A point is inside where the domain's function is below this.</summary>
    internal const double Inside = -1e-12;

    private const int Probes = 8;

    private readonly Func<Point, double> inside;
    private readonly Func<Point, Point> gradient;
    private readonly int[] neighbours;
    private int uncutLinks;

    internal CutGrid(RectangularGrid lattice, Func<Point, double> inside, Func<Point, Point> gradient)
    {
        (Bounds, this.inside, this.gradient) = (lattice.Bounds, inside, gradient);
        Steps = 1.0 / lattice.Cells(0) * Bounds.Sides;
        var kept = Enumerable.Range(0, lattice.Nodes.Count).Where(i => inside(lattice.Nodes.PointOf(i)) < Inside).ToList();
        var (points, nodeOf) = (kept.ConvertAll(lattice.Nodes.PointOf), new int?[lattice.Nodes.Total]);
        foreach (var (node, i) in kept.Index())
        {
            nodeOf[i] = node;
        }
        neighbours = new int[kept.Count * 2 * Dimension];
        var slot = 0;
        foreach (var (node, i) in kept.Index())
        {
            foreach (var link in lattice.NodeAt(i).Links)
            {
                neighbours[slot++] = nodeOf[link.To] ?? points.Count;
                if (nodeOf[link.To] is null)
                {
                    points.Add(Cut(points[node], lattice.Nodes.PointOf(link.To)));
                }
                uncutLinks += nodeOf[link.To] > node && inside(link.Midpoint) > -Inside ? 1 : 0;
            }
        }
        double Width(int node, int axis) => (points[Neighbour(node, axis, 1)][axis] - points[Neighbour(node, axis, -1)][axis]) / 2;
        Nodes = new(Dimension, [.. points],
            Vectors.Of(kept.Count, node => Enumerable.Range(0, Dimension).Aggregate(1.0, (volume, axis) => volume * Width(node, axis))));
    }

    /// <inheritdoc/>
    public override Space Nodes { get; }

    /// <inheritdoc/>
    public override Box Bounds { get; }

    /// <summary>The lattice's step H along each axis.</summary>
    public Point Steps { get; }

    internal override IEnumerable<(string Name, double Value)> Facts =>
        [("shortest-arm", Enumerable.Range(0, Dimension)
            .Min(axis => Enumerable.Range(0, Nodes.Count).Min(node => Math.Min(Arm(node, axis, -1), Arm(node, axis, 1))) / Steps[axis]))];

    internal override IEnumerable<string> Warnings =>
        uncutLinks > 0 ? [$"the level is too coarse to see all of the boundary: {uncutLinks} links between inner nodes pass outside the domain"] : [];

    /// <summary>The node next to an inner one along an axis, on side −1 or +1.</summary>
    public int Neighbour(int node, int axis, int side) => neighbours[2 * (node * Dimension + axis) + (side > 0 ? 1 : 0)];

    /// <summary>The distance to that neighbour.</summary>
    public double Arm(int node, int axis, int side) =>
        Math.Abs(Nodes.PointOf(Neighbour(node, axis, side))[axis] - Nodes.PointOf(node)[axis]);

    /// <summary>The outward unit normal at a point of the boundary. It is not finite where the domain's function has no gradient.</summary>
    public Point Normal(Point point) => gradient(point) is var slope ? 1 / slope.Length * slope : default;

    /// <inheritdoc/>
    protected override void AddLinks(int node, List<Link> links)
    {
        for (var axis = 0; axis < Dimension; axis++)
        {
            var face = 2 * Nodes.WeightOf(node) / (Arm(node, axis, -1) + Arm(node, axis, 1));
            for (var side = -1; side <= 1; side += 2)
            {
                var to = Neighbour(node, axis, side);
                links.Add(new(to, 0.5 * (Nodes.PointOf(node) + Nodes.PointOf(to)), default(Point).With(axis, side),
                    Arm(node, axis, side), face));
            }
        }
    }

    // The nearest crossing is bracketed, then bisected until no double lies between. The outer end is kept, so no arm is zero.
    private Point Cut(Point node, Point neighbour)
    {
        var (within, beyond) = (node, neighbour);
        for (var probe = 1; probe < Probes && beyond == neighbour; probe++)
        {
            var point = node + (double)probe / Probes * (neighbour - node);
            (within, beyond) = inside(point) < 0 ? (point, beyond) : (within, point);
        }
        if (beyond == neighbour && inside(neighbour) <= -Inside)
        {
            return neighbour;
        }
        for (var middle = 0.5 * (within + beyond); middle != within && middle != beyond; middle = 0.5 * (within + beyond))
        {
            (within, beyond) = inside(middle) < 0 ? (middle, beyond) : (within, middle);
        }
        return beyond;
    }
}
