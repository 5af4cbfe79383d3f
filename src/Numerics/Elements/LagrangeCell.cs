namespace Mms.Numerics;

/// <summary>The unit simplex or the unit box, with equally spaced nodes and a shape function for each.</summary>
/// <param name="IsSimplex">A triangle or a tetrahedron, and not a square or a cube. A segment is both.</param>
/// <param name="Dimension">The cell's own, which may be less than that of the space that it lies in.</param>
/// <param name="Degree">The number of steps between nodes along an edge.</param>
/// <param name="Nodes">Their coordinates in such steps, in the order in which a cell's points are given.</param>
internal sealed record LagrangeCell(bool IsSimplex, int Dimension, int Degree, IReadOnlyList<Point> Nodes)
{
    /// <summary>The linear cell: the origin, then the end of each axis.</summary>
    public static LagrangeCell Simplex(int dimension) => new(
        IsSimplex: true, dimension, Degree: 1, [default, .. Enumerable.Range(0, dimension).Select(Unit)]);

    /// <summary>The multilinear cell, with the first axis fastest.</summary>
    public static LagrangeCell Box(int dimension)
    {
        var corners = Enumerable.Range(0, 1 << dimension).Select(k => new Point(k % 2, k / 2 % 2, k / 4));
        return new(IsSimplex: false, dimension, Degree: 1, [.. corners]);
    }

    /// <summary>A node's shape function and its gradient, at a point of the unit cell.</summary>
    public (double Value, Point Gradient) Shape(int node, Point point)
    {
        var value = 1.0;
        var gradient = default(Point);
        foreach (var (normal, offset) in Zeros(Nodes[node]))
        {
            var atNode = normal.Dot(Nodes[node]) - offset;
            var factor = (Degree * normal.Dot(point) - offset) / atNode;
            gradient = factor * gradient + value * Degree / atNode * normal;
            value *= factor;
        }
        return (value, gradient);
    }

    private static Point Unit(int axis) => default(Point).With(axis, 1);

    // The planes normal·x = offset that hold all the other nodes. The shape function has a linear factor for each.
    private IEnumerable<(Point Normal, int Offset)> Zeros(Point node)
    {
        var offsets = Enumerable.Range(0, Degree + 1);
        var across =
            from axis in Enumerable.Range(0, Dimension)
            from offset in offsets
            where IsSimplex ? offset < node[axis] : offset != node[axis]
            select (Unit(axis), offset);
        var diagonal = new Point(1, Dimension > 1 ? 1 : 0, Dimension > 2 ? 1 : 0);
        var slanted = offsets.Where(offset => offset > diagonal.Dot(node)).Select(offset => (diagonal, offset));
        return IsSimplex ? across.Concat(slanted) : across;
    }
}
