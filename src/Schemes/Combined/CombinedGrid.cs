namespace Mms.Schemes;

/// <summary>
/// The vertices and the cell centres of a rectangular grid together, with vectors at the midpoints of cell sides.
/// On the boundary a midpoint stands for the missing centre.
/// </summary>
internal sealed class CombinedGrid : Grid
{
    private readonly HalfCellLattice lattice;
    private readonly Layer nodes;
    private readonly Layer midpoints;

    public CombinedGrid(RectangularGrid grid)
    {
        if (grid.Dimension != 2)
        {
            throw new InputException($"the combined grid is in 2D, and the box is in {grid.Dimension}D");
        }
        Bounds = grid.Bounds;
        lattice = new(grid);
        var innerNodes = lattice.Places.Where(at => !at.IsMidpoint && !lattice.IsOnBoundary(at));
        nodes = LayerOf([.. innerNodes], known: lattice.Places.Where(lattice.IsOnBoundary));
        midpoints = LayerOf([.. lattice.Places.Where(at => at.IsMidpoint)], known: []);
    }

    public override Space Nodes => nodes.Space;

    public override Box Bounds { get; }

    public Space Midpoints => midpoints.Space;

    /// <summary>M in ‖grad y‖² ≥ M ‖y‖², (28), on every grid.</summary>
    public double Friedrichs => 4 * (1 / Math.Pow(Bounds.Sides.X, 2) + 1 / Math.Pow(Bounds.Sides.Y, 2));

    /// <summary>π²(1/l1² + 1/l2²), the constant of the box itself in (17), to which the sharp M tends.</summary>
    public double FriedrichsLimit => Math.PI * Math.PI / 4 * Friedrichs;

    /// <summary>Whether an unknown is at a vertex, and not at a centre.</summary>
    public bool IsVertex(int node) => nodes.Places[node].I % 2 == 0;

    /// <summary>The ends of a link's face. They are nodes of the other kind: centres, for a link of vertices.</summary>
    public (Point Left, Point Right) FaceEnds(int node, in Link link)
    {
        var axis = link.Direction.X != 0 ? 0 : 1;
        var side = Math.Sign(link.Direction[axis]);
        var midpoint = lattice.Step(nodes.Places[node], axis, side);
        var leftward = axis == 0 ? side : -side;
        var left = lattice.Step(midpoint, 1 - axis, leftward);
        var right = lattice.Step(midpoint, 1 - axis, -leftward);
        return (lattice.PointAt(left), lattice.PointAt(right));
    }

    /// <summary>
    /// From a field with so many components at the nodes, to one at the midpoints. Each component of the result is a
    /// sum of terms.
    /// </summary>
    public Operator ToMidpoints(int components, params Term[][] sums) =>
        Differences(nodes, midpoints, components, sums);

    /// <summary>The same from midpoints to nodes.</summary>
    public Operator ToNodes(int components, params Term[][] sums) => Differences(midpoints, nodes, components, sums);

    protected override void AddLinks(int node, List<Link> links)
    {
        var at = nodes.Places[node];
        for (var axis = 0; axis < 2; axis++)
        {
            for (var side = -1; side <= 1; side += 2)
            {
                var midpoint = lattice.Step(at, axis, side);
                var neighbour = lattice.Step(at, axis, 2 * side);
                links.Add(new(
                    To: nodes.IndexOf(neighbour),
                    Midpoint: lattice.PointAt(midpoint),
                    Direction: default(Point).With(axis, side),
                    Length: lattice.Across(midpoint, axis),
                    Face: lattice.Across(midpoint, 1 - axis) / 2));
            }
        }
    }

    // Each derivative is (east − west)/d1 or (north − south)/d2.
    private Operator Differences(Layer from, Layer to, int components, Term[][] sums)
    {
        var domain = from.Space.WithComponents(components);
        var range = to.Space.WithComponents(sums.Length);
        return Numerics.Operator.Build(domain, range, (row, entry) =>
        {
            var at = to.Places[entry / sums.Length];
            foreach (var (component, axis, factor) in sums[entry % sums.Length])
            {
                for (var side = -1; side <= 1; side += 2)
                {
                    var neighbour = from.IndexOf(lattice.Step(at, axis, side));
                    row.Add(neighbour * components + component, side * factor / lattice.Across(at, axis));
                }
            }
        });
    }

    private Layer LayerOf(Place[] free, IEnumerable<Place> known)
    {
        Place[] places = [.. free, .. known];
        var points = Array.ConvertAll(places, lattice.PointAt);
        var weights = Array.ConvertAll(free, lattice.HalfArea);
        return new(new Space(2, points, weights), places, lattice.Lookup(places));
    }

    /// <summary>The places of one kind, in the order of their space.</summary>
    private sealed record Layer(Space Space, Place[] Places, int[,] IndexAt)
    {
        public int IndexOf(Place at) => IndexAt[at.I, at.J];
    }
}
