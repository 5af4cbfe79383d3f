namespace Mms.Numerics;

/// <summary>
/// Gauss's rule on cells of one kind, each mapped from the unit cell by its own shape functions. One instance serves
/// one thread.
/// </summary>
internal sealed class CellQuadrature
{
    private readonly LagrangeCell cell;
    private readonly int metric;
    private readonly ReferencePoint[] rule;
    private readonly QuadraturePoint[] points;

    /// <summary>The rule with so many points along each axis, for integrals with the factor x^metric.</summary>
    public CellQuadrature(LagrangeCell cell, int pointsPerAxis, int metric = 0)
    {
        this.cell = cell;
        this.metric = metric;
        rule = cell.Rule(pointsPerAxis);
        points = Array.ConvertAll(rule, at => new QuadraturePoint(at.Shapes));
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
            Map(rule[q], nodes, points[q]);
        }
        return points;
    }

    private void Map(ReferencePoint reference, ReadOnlySpan<Point> nodes, QuadraturePoint at)
    {
        var (point, tangents) = reference.MapOnto(nodes);
        var jacobian = tangents.CompletedByNormals(cell.Dimension);
        var measure = Math.Abs(jacobian.Determinant);
        if (!(measure > 0))
        {
            throw new InputException($"the cell at {nodes[0]} has no measure");
        }
        at.Point = point;
        at.Weight = reference.Weight * measure * (metric == 0 ? 1 : Math.Pow(point.X, metric));
        var toSpace = jacobian.InverseTransposed();
        for (var i = 0; i < nodes.Length; i++)
        {
            at.Gradients[i] = toSpace.Times(reference.Slopes[i]);
        }
    }
}
