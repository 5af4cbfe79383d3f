namespace Mms.Harness.Discrete;

/// <summary>
/// The points at which a function is known from its nodal values: the nodes, and the quadrature points of elements.
/// </summary>
internal sealed class Interpolation
{
    private readonly Dictionary<Point, (int Node, double Share)[]> sharesAt = [];

    public Interpolation(Space space, ElementMesh? elements)
    {
        for (var j = 0; j < space.Values; j++)
        {
            sharesAt.TryAdd(space.PointOf(j), [(j, 1)]);
        }
        elements?.ForEachPoint(elements.PointsPerAxis, (at, entries) =>
            sharesAt.TryAdd(at.Point, [.. entries.ToArray().Select((node, i) => (node, at.Shape(i)))]));
    }

    public bool Reaches(Point point) => sharesAt.ContainsKey(point);

    /// <summary>Zero at a point that it does not reach.</summary>
    public double At(Point point, Func<int, double> atNode) =>
        sharesAt.TryGetValue(point, out var shares) ? shares.Sum(one => one.Share * atNode(one.Node)) : 0;
}
