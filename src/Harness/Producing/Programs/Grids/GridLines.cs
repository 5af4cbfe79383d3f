using Mms.Harness.Problems;

namespace Mms.Harness.Producing;

/// <summary>
/// The values that each coordinate takes among some points, and which of their crossings hold a point.
/// </summary>
internal sealed class GridLines
{
    // Closer lines, as a share of the side, are one line and its rounding.
    private const double SameLine = 1e-9;

    // A point that is moved by this share of the side keeps its value, to rounding.
    private const double LastBits = 4e-15;
    private const double MostCrossingsPerPoint = 4;

    private readonly double[][] lines;
    private readonly HashSet<Point> held;

    public GridLines(IReadOnlyList<Point> points, Domain domain)
    {
        double[] Along(int axis) => Merged(points.Select(point => point[axis]), SameLine * domain.Bounds.Sides[axis]);
        lines = [.. domain.Axes.Select(Along)];
        held = [.. points.Select(point => domain.PerAxis(axis => LineOf(point[axis], lines[axis])))];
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

    /// <summary>The values, with those that differ only by rounding made the same.</summary>
    public static double[] OnLines(double[] values, double side)
    {
        var lines = Merged(values, LastBits * side);
        return Array.ConvertAll(values, value => LineOf(value, lines));
    }

    private static double[] Merged(IEnumerable<double> values, double tolerance)
    {
        var merged = new List<double>();
        foreach (var value in values.Distinct().Order())
        {
            if (merged.Count == 0 || value - merged[^1] > tolerance + 8 * Rounding.Unit * Math.Abs(value))
            {
                merged.Add(value);
            }
        }
        return [.. merged];
    }

    private static double LineOf(double value, double[] lines)
    {
        var index = Array.BinarySearch(lines, value);
        return lines[index >= 0 ? index : ~index - 1];
    }
}
