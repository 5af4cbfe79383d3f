namespace Mms.Numerics;

/// <summary>
/// Gauss's rule on cells of one kind, each mapped from the unit cell by its own shape functions. One instance serves
/// one thread.
/// </summary>
internal sealed class CellQuadrature
{
    private readonly LagrangeCell cell;
    private readonly int metric;
    private readonly double[] unitWeights;
    private readonly Point[][] unitGradients;
    private readonly QuadraturePoint[] points;

    /// <summary>The rule with so many points along each axis, for integrals with the factor x^metric.</summary>
    public CellQuadrature(LagrangeCell cell, int pointsPerAxis, int metric = 0)
    {
        this.cell = cell;
        this.metric = metric;
        var rule = cell.IsSimplex
            ? GaussRule.OnSimplex(cell.Dimension, pointsPerAxis)
            : GaussRule.OnBox(cell.Dimension, pointsPerAxis);
        var shapes = rule.ConvertAll(at => cell.Nodes.Select((_, node) => cell.Shape(node, at.Point)).ToList());
        unitWeights = [.. rule.Select(at => at.Weight)];
        unitGradients = [.. shapes.Select(all => all.Select(shape => shape.Gradient).ToArray())];
        points = [.. shapes.Select(all => new QuadraturePoint([.. all.Select(shape => shape.Value)]))];
    }

    /// <summary>The rule on the cell with these nodes, in either orientation. The next call overwrites it.</summary>
    public QuadraturePoint[] On(ReadOnlySpan<Point> nodes)
    {
        if (nodes.Length != cell.Nodes.Count)
        {
            throw new InputException($"a cell has {nodes.Length} points, and its kind has {cell.Nodes.Count}");
        }
        for (var q = 0; q < points.Length; q++)
        {
            Map(q, nodes);
        }
        return points;
    }

    private static Point Cross(Point a, Point b) =>
        new(a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.X * b.Y - a.Y * b.X);

    private static Point Unit(Point a) => 1 / a.Length * a;

    private void Map(int q, ReadOnlySpan<Point> nodes)
    {
        var at = points[q];
        var slopes = unitGradients[q];

        // The columns of the Jacobian. Offsets from the first node keep their digits far from the origin.
        Point a = default, b = default, c = default, shift = default;
        for (var i = 1; i < nodes.Length; i++)
        {
            var offset = nodes[i] - nodes[0];
            shift += at.Shape(i) * offset;
            a += slopes[i].X * offset;
            b += slopes[i].Y * offset;
            c += slopes[i].Z * offset;
        }

        // Unit normals complete the Jacobian of a segment or a surface, and change neither measure nor gradients.
        if (cell.Dimension < 2)
        {
            b = Unit(Cross(Math.Abs(a.Z) <= Math.Abs(a.X) ? new(0, 0, 1) : new(1), a));
        }
        if (cell.Dimension < 3)
        {
            c = Unit(Cross(a, b));
        }
        var determinant = a.Dot(Cross(b, c));
        if (!(Math.Abs(determinant) > 0))
        {
            throw new InputException($"the cell at {nodes[0]} has no measure");
        }
        at.Point = nodes[0] + shift;
        at.Weight = unitWeights[q] * Math.Abs(determinant) * (metric == 0 ? 1 : Math.Pow(at.Point.X, metric));

        // The rows of the Jacobian's inverse.
        var first = 1 / determinant * Cross(b, c);
        var second = 1 / determinant * Cross(c, a);
        var third = 1 / determinant * Cross(a, b);
        for (var i = 0; i < nodes.Length; i++)
        {
            at.Gradients[i] = slopes[i].X * first + slopes[i].Y * second + slopes[i].Z * third;
        }
    }
}
