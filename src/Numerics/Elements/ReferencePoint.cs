namespace Mms.Numerics;

/// <summary>A point of a rule on the unit cell, with each node's shape function and its gradient there.</summary>
internal sealed record ReferencePoint(double Weight, double[] Shapes, Point[] Slopes)
{
    /// <summary>Where it lies in the cell with these nodes, and the Jacobian of the map there.</summary>
    public (Point Point, Jacobian Jacobian) MapOnto(ReadOnlySpan<Point> nodes)
    {
        // Offsets from the first node keep their digits far from the origin.
        Point a = default, b = default, c = default, shift = default;
        for (var i = 1; i < nodes.Length; i++)
        {
            var offset = nodes[i] - nodes[0];
            var slope = Slopes[i];
            shift += Shapes[i] * offset;
            a += slope.X * offset;
            b += slope.Y * offset;
            c += slope.Z * offset;
        }
        return (nodes[0] + shift, new(a, b, c));
    }
}
