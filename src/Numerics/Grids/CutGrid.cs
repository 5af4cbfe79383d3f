namespace Mms.Numerics;

/// <summary>
/// The points of a uniform lattice that lie in a domain. The boundary nodes are the cuts of the grid lines with its
/// boundary, and a link between two inner nodes is never cut. With arms h− and h+ along each axis, V = Π (h− + h+)/2.
/// </summary>
public sealed class CutGrid : Grid
{
    // Where the domain's function is negative at the next nodes, and within this factor, the boundary is far.
    private const double SteadyRatio = 1000;

    private readonly Func<Point, Point> gradient;
    private readonly int[] neighbours;
    private readonly List<double> boundaryArms = [];
    private readonly int innerCount;
    private readonly int uncutLinks;

    internal CutGrid(RectangularGrid lattice, Func<Point, double> inside, Func<Point, Point> gradient)
    {
        Bounds = lattice.Bounds;
        this.gradient = gradient;
        Steps = Axes.Aggregate(default(Point), (steps, axis) => steps.With(axis, lattice.Step(axis, 0)));
        var domain = new ImplicitDomain(Bounds, inside);
        var kept = InnerNodes(lattice, domain);
        innerCount = kept.Count;
        var points = kept.ConvertAll(lattice.Nodes.PointOf);
        var nodeOf = new int?[lattice.Nodes.Total];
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
                    var next = lattice.Nodes.PointOf(link.To);
                    var cut = domain.Cut(points[node], next);
                    points.Add(cut);
                    boundaryArms.Add(cut == next ? link.Length : (cut - points[node]).Dot(link.Direction));
                }
                else if (nodeOf[link.To] > node && domain.IsOutside(link.Midpoint))
                {
                    uncutLinks++;
                }
            }
        }
        Nodes = new(Dimension, [.. points], Vectors.Of(kept.Count, Volume));
    }

    /// <inheritdoc/>
    public override Space Nodes { get; }

    /// <inheritdoc/>
    public override Box Bounds { get; }

    /// <summary>The lattice's step H along each axis.</summary>
    public Point Steps { get; }

    internal override IEnumerable<(string Name, double Value)> Facts =>
        [("shortest-arm", Axes.Min(axis => ShortestArm(axis) / Steps[axis]))];

    internal override IEnumerable<string> Warnings => uncutLinks == 0 ? [] :
    [
        "the level is too coarse to see all of the boundary: "
            + $"{uncutLinks} links between inner nodes pass outside the domain",
    ];

    private IEnumerable<int> Axes => Enumerable.Range(0, Dimension);

    /// <summary>The node next to an inner one along an axis, on side −1 or +1.</summary>
    public int Neighbour(int node, int axis, int side) =>
        neighbours[2 * (node * Dimension + axis) + (side > 0 ? 1 : 0)];

    /// <summary>The distance to that neighbour: the lattice's step, unless the boundary cuts it.</summary>
    public double Arm(int node, int axis, int side)
    {
        var neighbour = Neighbour(node, axis, side);
        return neighbour < innerCount ? Steps[axis] : boundaryArms[neighbour - innerCount];
    }

    /// <summary>
    /// The outward unit normal at a point of the boundary. It is not finite where the domain's function has no
    /// gradient.
    /// </summary>
    public Point Normal(Point point)
    {
        var slope = gradient(point);
        return 1 / slope.Length * slope;
    }

    /// <inheritdoc/>
    protected override void AddLinks(int node, List<Link> links)
    {
        for (var axis = 0; axis < Dimension; axis++)
        {
            var face = Nodes.WeightOf(node) / Width(node, axis);
            for (var side = -1; side <= 1; side += 2)
            {
                var to = Neighbour(node, axis, side);
                var midpoint = 0.5 * (Nodes.PointOf(node) + Nodes.PointOf(to));
                links.Add(new(to, midpoint, default(Point).With(axis, side), Arm(node, axis, side), face));
            }
        }
    }

    private static List<int> InnerNodes(RectangularGrid lattice, ImplicitDomain domain)
    {
        var values = Vectors.Of(lattice.Nodes.Count, i => domain.ValueAt(lattice.Nodes.PointOf(i)));
        var kept = new List<int>();
        lattice.ForEach(node =>
        {
            var value = values[node.Index];
            var isDeep = true;
            foreach (ref readonly var link in node.Links)
            {
                isDeep &= link.To < values.Length && values[link.To] < 0 && values[link.To] > SteadyRatio * value;
            }
            if (value < 0 && (isDeep || domain.IsInside(node.Point)))
            {
                kept.Add(node.Index);
            }
        });
        return kept;
    }

    private double Width(int node, int axis) => (Arm(node, axis, -1) + Arm(node, axis, 1)) / 2;

    private double Volume(int node) => Axes.Aggregate(1.0, (volume, axis) => volume * Width(node, axis));

    private double ShortestArm(int axis) =>
        Enumerable.Range(0, innerCount).Min(node => Math.Min(Arm(node, axis, -1), Arm(node, axis, 1)));
}
