namespace Mms.Schemes;

/// <summary>
/// The vertices and the cell centres of a rectangular grid together, with vectors at the midpoints of cell sides. Positions count half
/// cells: a vertex has two even ones, a centre two odd ones, a midpoint one of each. On the boundary a midpoint stands for the missing centre.
/// </summary>
internal sealed class CombinedGrid : Grid
{
    private readonly double[][] lines;
    private readonly double[][] steps;
    private readonly int[,] nodeAt;
    private readonly int[,] midpointAt;
    private readonly (int I, int J)[] nodes;
    private readonly (int I, int J)[] midpoints;

    public CombinedGrid(RectangularGrid grid)
    {
        Bounds = grid.Dimension == 2
            ? grid.Bounds
            : throw new InputException($"the combined grid is in 2D, and the box is in {grid.Dimension}D");
        lines = [.. Enumerable.Range(0, 2).Select(axis => Enumerable.Range(0, 2 * grid.Cells(axis) + 1)
            .Select(i => (grid.Coordinates(axis)[i / 2] + grid.Coordinates(axis)[(i + 1) / 2]) / 2).ToArray())];
        steps = StepsOf(grid);
        var all = from j in Enumerable.Range(0, lines[1].Length) from i in Enumerable.Range(0, lines[0].Length) select (I: i, J: j);
        bool IsOnBoundary((int I, int J) at) => at.I % (lines[0].Length - 1) == 0 || at.J % (lines[1].Length - 1) == 0;
        var inner = all.Where(at => (at.I + at.J) % 2 == 0 && !IsOnBoundary(at)).ToArray();
        (nodes, midpoints) = ([.. inner, .. all.Where(IsOnBoundary)], [.. all.Where(at => (at.I + at.J) % 2 == 1)]);
        (nodeAt, midpointAt) = (Lookup(nodes), Lookup(midpoints));
        Nodes = new(2, Array.ConvertAll(nodes, PointAt), Array.ConvertAll(inner, HalfArea));
        Midpoints = new(2, Array.ConvertAll(midpoints, PointAt), Array.ConvertAll(midpoints, HalfArea));
    }

    public override Space Nodes { get; }

    public override Box Bounds { get; }

    public Space Midpoints { get; }

    /// <summary>M in ‖grad y‖² ≥ M ‖y‖², on every grid.</summary>
    public double Friedrichs => 4 * (1 / Math.Pow(Bounds.Sides.X, 2) + 1 / Math.Pow(Bounds.Sides.Y, 2));

    /// <summary>
    /// From nodes to midpoints: each value of the result is the sum of the terms factor · ∂(component)/∂(axis) that it is given.
    /// </summary>
    public Operator ToMidpoints(int components, params (int Component, int Axis, double Factor)[][] terms) =>
        Differences(Nodes, nodeAt, components, Midpoints, midpoints, terms);

    /// <summary>The same from midpoints to nodes.</summary>
    public Operator ToNodes(int components, params (int Component, int Axis, double Factor)[][] terms) =>
        Differences(Midpoints, midpointAt, components, Nodes, nodes, terms);

    protected override void AddLinks(int node, List<Link> links)
    {
        for (var axis = 0; axis < 2; axis++)
        {
            for (var side = -1; side <= 1; side += 2)
            {
                var (midpoint, (i, j)) = (Step(nodes[node], axis, side), Step(nodes[node], axis, 2 * side));
                links.Add(new(nodeAt[i, j], PointAt(midpoint), default(Point).With(axis, side), Across(midpoint, axis),
                    Across(midpoint, 1 - axis) / 2));
            }
        }
    }

    private Operator Differences(Space from, int[,] indexAt, int components, Space to, (int I, int J)[] places,
        (int Component, int Axis, double Factor)[][] terms) =>
        Numerics.Operator.Build(from.WithComponents(components), to.WithComponents(terms.Length), (row, entry) =>
        {
            var at = places[entry / terms.Length];
            foreach (var (component, axis, factor) in terms[entry % terms.Length])
            {
                for (var side = -1; side <= 1; side += 2)
                {
                    var (i, j) = Step(at, axis, side);
                    row.Add(indexAt[i, j] * components + component, side * factor / Across(at, axis));
                }
            }
        });

    private (int I, int J) Step((int I, int J) at, int axis, int halves) =>
        axis == 0 ? (Math.Clamp(at.I + halves, 0, lines[0].Length - 1), at.J) : (at.I, Math.Clamp(at.J + halves, 0, lines[1].Length - 1));

    // The two half cells on either side of a position, of which the boundary has one.
    private double Across((int I, int J) at, int axis)
    {
        var position = axis == 0 ? at.I : at.J;
        var behind = position > 0 ? steps[axis][(position - 1) / 2] : 0;
        var ahead = position < lines[axis].Length - 1 ? steps[axis][position / 2] : 0;
        return (behind + ahead) / 2;
    }

    // From the links, where a uniform axis has one step, and not from the rounded coordinates.
    private static double[][] StepsOf(RectangularGrid grid)
    {
        double[][] steps = [new double[grid.Cells(0)], new double[grid.Cells(1)]];
        grid.ForEach(node =>
        {
            for (var axis = 0; axis < 2; axis++)
            {
                var position = grid.PositionOf(node.Index, axis);
                steps[axis][position - 1] = node.Backward(axis).Length;
                steps[axis][position] = node.Forward(axis).Length;
            }
        });
        return steps;
    }

    private double HalfArea((int I, int J) at) => Across(at, 0) * Across(at, 1) / 2;

    private Point PointAt((int I, int J) at) => new(lines[0][at.I], lines[1][at.J]);

    private int[,] Lookup((int I, int J)[] places)
    {
        var indexAt = new int[lines[0].Length, lines[1].Length];
        foreach (var (index, (i, j)) in places.Index())
        {
            indexAt[i, j] = index;
        }
        return indexAt;
    }
}
