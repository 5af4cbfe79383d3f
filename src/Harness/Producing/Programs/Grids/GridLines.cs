using Mms.Harness.Problems;

namespace Mms.Harness.Producing;

/// <summary>
/// The values that each coordinate takes among some points, and which of their crossings hold a point.
/// </summary>
internal sealed class GridLines
{
    // Closer lines, as a share of the side, are one line and its rounding.
    private const double SameLine = 1e-9;
    private const double MostCrossingsPerPoint = 4;

    private readonly double[][] lines;
    private readonly HashSet<Point> held;

    public GridLines(IReadOnlyList<Point> points, Domain domain)
    {
        lines = [.. domain.Axes.Select(axis => Merged(points.Select(point => point[axis]), domain.Bounds.Sides[axis]))];
        held = [.. points.Select(point => domain.PerAxis(axis => LineOf(point[axis], axis)))];
    }

    /// <summary>The number of different points.</summary>
    public int Count => held.Count;

    /// <summary>Whether the points are a lattice, or a good part of one.</summary>
    public bool IsLattice =>
        lines.Aggregate(1.0, (product, line) => product * line.Length) <= MostCrossingsPerPoint * Count;

    public IReadOnlyCollection<Point> Held => held;

    public IEnumerable<Point> Crossings =>
        from x in lines[0]
        from y in lines.ElementAtOrDefault(1) ?? [0]
        from z in lines.ElementAtOrDefault(2) ?? [0]
        select new Point(x, y, z);

    public double[] this[int axis] => lines[axis];

    public bool Holds(Point crossing) => held.Contains(crossing);

    public double[] Gaps(int axis) => Vectors.Of(lines[axis].Length - 1, i => lines[axis][i + 1] - lines[axis][i]);

    private static double[] Merged(IEnumerable<double> values, double side)
    {
        var merged = new List<double>();
        foreach (var value in values.Distinct().Order())
        {
            if (merged.Count == 0 || value - merged[^1] > SameLine * side + 8 * Rounding.Unit * Math.Abs(value))
            {
                merged.Add(value);
            }
        }
        return [.. merged];
    }

    private double LineOf(double value, int axis)
    {
        var index = Array.BinarySearch(lines[axis], value);
        return lines[axis][index >= 0 ? index : ~index - 1];
    }
}
