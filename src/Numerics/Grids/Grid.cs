namespace Mms.Numerics;

/// <summary>Nodes with control volumes, joined by links. Derive from it to lay out nodes of your own.</summary>
public abstract class Grid
{
    private Tuple<GridLayout, Grid>? last;

    /// <summary>The nodes: first the inner ones, then those on the boundary.</summary>
    public abstract Space Nodes { get; }

    /// <summary>A box that holds the domain.</summary>
    public abstract Box Bounds { get; }

    /// <summary>The number of axes.</summary>
    public int Dimension => Bounds.Dimension;

    private protected bool IsLaidOut { get; private set; }

    /// <summary>Numbers that describe the grid's quality.</summary>
    internal virtual IEnumerable<(string Name, double Value)> Facts => [];

    internal virtual IEnumerable<string> Warnings => [];

    /// <summary>The operator on <see cref="Nodes"/> whose rows <paramref name="write"/> fills in.</summary>
    public Operator Operator(Action<Row, Node> write)
    {
        var nodes = Nodes;
        var links = new List<Link>();
        return Numerics.Operator.Build(nodes, nodes, (row, index) => write(row, NodeAt(nodes, index, links)));
    }

    /// <summary>Visits each inner node.</summary>
    public void ForEach(Action<Node> visit)
    {
        var nodes = Nodes;
        var links = new List<Link>();
        for (var index = 0; index < nodes.Count; index++)
        {
            visit(NodeAt(nodes, index, links));
        }
    }

    /// <summary>The inner node with this index in <see cref="Nodes"/>, with its links.</summary>
    public Node NodeAt(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Nodes.Count);
        return NodeAt(Nodes, index, []);
    }

    /// <summary>The same points, laid out for a problem. A grid that has been laid out stays as it is.</summary>
    internal Grid With(GridLayout layout)
    {
        if (IsLaidOut)
        {
            return this;
        }
        if (last is { } known && ReferenceEquals(known.Item1, layout))
        {
            return known.Item2;
        }
        var grid = LaidOut(layout);
        grid.IsLaidOut = true;
        last = Tuple.Create(layout, grid);
        return grid;
    }

    /// <summary>In 2D, the ends of a link's face, as they are seen looking along the link.</summary>
    internal virtual (Point Left, Point Right) EndsOfFace(int node, in Link link)
    {
        var half = link.Face / 2 * new Point(-link.Direction.Y, link.Direction.X);
        return (link.Midpoint + half, link.Midpoint - half);
    }

    private protected virtual Grid LaidOut(GridLayout layout) => throw new InputException(
        "this kind of grid has Dirichlet data all round, in Cartesian coordinates; use a rectangular grid or a mesh");

    /// <summary>The greatest |x|/h along an axis: so many roundings are in a difference of coordinates.</summary>
    internal virtual double StepsFromOrigin(int axis, double longestStep) =>
        Bounds.Reach(axis) / (longestStep * Bounds.Sides[axis] / Bounds.LongestSide);

    /// <summary>Adds an inner node's links. Links along the axes come in the order −x, +x, −y, +y, −z, +z.</summary>
    protected abstract void AddLinks(int node, List<Link> links);

    private Node NodeAt(Space nodes, int index, List<Link> links)
    {
        links.Clear();
        AddLinks(index, links);
        return new(nodes, index, links);
    }
}
