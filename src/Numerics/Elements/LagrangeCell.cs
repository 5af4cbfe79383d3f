namespace Mms.Numerics;

/// <summary>The unit simplex, box or wedge, with equally spaced nodes and a shape function for each.</summary>
/// <param name="SimplexAxes">How many of the first axes span a simplex: none in a box, and two in a wedge.</param>
/// <param name="Dimension">The cell's own, which may be less than that of the space that it lies in.</param>
/// <param name="Degree">The number of steps between nodes along an edge.</param>
/// <param name="Nodes">Their coordinates in such steps, in the order in which a cell's points are given.</param>
internal sealed record LagrangeCell(int SimplexAxes, int Dimension, int Degree, IReadOnlyList<Point> Nodes)
{
    /// <summary>Whether it is a quadratic cell that has nodes only at its corners and on its edges.</summary>
    public bool IsSerendipity { get; init; }

    /// <summary>The linear cell: the origin, then the end of each axis.</summary>
    public static LagrangeCell Simplex(int dimension) => new(
        SimplexAxes: dimension, dimension, Degree: 1, [default, .. Enumerable.Range(0, dimension).Select(Unit)]);

    /// <summary>The multilinear cell, with the first axis fastest.</summary>
    public static LagrangeCell Box(int dimension)
    {
        var corners = Enumerable.Range(0, 1 << dimension).Select(k => new Point(k % 2, k / 2 % 2, k / 4));
        return new(SimplexAxes: 0, dimension, Degree: 1, [.. corners]);
    }

    /// <summary>Gauss's rule with so many points along each axis.</summary>
    public ReferencePoint[] Rule(int pointsPerAxis) =>
        [.. GaussRule.Collapsed(Dimension, SimplexAxes, pointsPerAxis).Select(at => Tabulated(at.Point, at.Weight))];

    private static Point Unit(int axis) => default(Point).With(axis, 1);

    // Of a quadratic cell, whose edges are two steps long.
    private static bool IsCorner(Point node) => node.X != 1 && node.Y != 1 && node.Z != 1;

    private ReferencePoint Tabulated(Point point, double weight)
    {
        var shapes = Nodes.Select(node => Shape(node, point)).ToList();
        return new(weight, [.. shapes.Select(shape => shape.Value)], [.. shapes.Select(shape => shape.Gradient)]);
    }

    private (double Value, Point Gradient) Shape(Point node, Point point)
    {
        var (value, gradient) = Product(node, point);
        if (!IsSerendipity || !IsCorner(node))
        {
            return (value, gradient);
        }

        // The corner's product is that of the linear cell. The edges' functions cancel it at their nodes.
        foreach (var middle in Nodes.Where(other => !IsCorner(other)))
        {
            var excess = Product(node, 0.5 * middle).Value;
            var edge = Product(middle, point);
            value -= excess * edge.Value;
            gradient -= excess * edge.Gradient;
        }
        return (value, gradient);
    }

    // A linear factor for each of the node's planes, scaled to be 1 at the node.
    private (double Value, Point Gradient) Product(Point node, Point point)
    {
        var value = 1.0;
        var gradient = default(Point);
        foreach (var (normal, offset) in Zeros(node))
        {
            var atNode = normal.Dot(node) - offset;
            var factor = (Degree * normal.Dot(point) - offset) / atNode;
            gradient = factor * gradient + value * Degree / atNode * normal;
            value *= factor;
        }
        return (value, gradient);
    }

    // The planes normal·x = offset that hold all the other nodes. A serendipity cell takes only its sides.
    private IEnumerable<(Point Normal, int Offset)> Zeros(Point node)
    {
        var offsets = IsSerendipity ? [0, Degree] : Enumerable.Range(0, Degree + 1);
        var across =
            from axis in Enumerable.Range(0, Dimension)
            from offset in offsets
            where axis < SimplexAxes ? offset < node[axis] : offset != node[axis]
            select (Unit(axis), offset);
        if (SimplexAxes == 0)
        {
            return across;
        }
        var diagonal = new Point(1, SimplexAxes > 1 ? 1 : 0, SimplexAxes > 2 ? 1 : 0);
        var slanted = offsets.Where(offset => offset > diagonal.Dot(node)).Select(offset => (diagonal, offset));
        return across.Concat(slanted);
    }
}
