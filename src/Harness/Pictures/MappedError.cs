namespace Mms.Harness.Pictures;

/// <summary>Errors at points, each with the points around it up to which it may be drawn.</summary>
internal sealed record MappedError(double[] Values, Func<int, Point> PointOf, Func<int, IEnumerable<Point>> Around)
{
    public required Func<int, string> Describe { get; init; }

    public Func<int, int> FieldOf { get; init; } = _ => 0;

    /// <summary>In 3D, how far from the plane of the map a point may lie.</summary>
    public double Slab { get; init; }

    /// <summary>A scheme's errors reach as far as its stencils.</summary>
    public static MappedError Of(Operator l, double[] error)
    {
        IEnumerable<Point> Stencil(int node) => l.Matrix.ColumnsOf(node).ToArray().Select(l.From.PointOf);
        return new(error, l.From.PointOf, Stencil) { Describe = l.From.Describe, FieldOf = l.From.FieldOf };
    }
}
