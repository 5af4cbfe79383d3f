using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>The points of a solver's output, and the volume that each stands for.</summary>
internal sealed class PointCloud
{
    // Points are scattered when the lattice through them has this many times more nodes.
    private const double ScatteredInPlane = 4;
    private const double ScatteredInSpace = 8;

    // A triangle this much longer than its corners' others spans a hole or a bay.
    private const double Spanning = 4;

    private readonly Box? box;
    private readonly int metric;
    private readonly double[][] lines;
    private readonly Dictionary<Point, int> repeats;
    private readonly bool[] isSnapped;
    private double[][]? cellEdges;

    public PointCloud(double[][] coordinates, int digits, AskedGrid asked, int metric)
    {
        this.metric = metric;
        box = asked.WholeBox;
        var snapped = coordinates.Select((values, axis) => Snapped(values, axis, digits, asked.Cells)).ToArray();
        isSnapped = Array.ConvertAll(snapped, values => values is not null);
        double[] Merged(int axis) => GridLines.OnLines(coordinates[axis], asked.Domain.Bounds.Sides[axis]);
        var exact = snapped.Select((values, axis) => values ?? Merged(axis)).ToArray();
        Points = [.. exact[0].Select((_, row) => asked.Domain.PerAxis(axis => exact[axis][row]))];
        lines = Array.ConvertAll(exact, values => values.Distinct().Order().ToArray());
        repeats = Points.CountBy(point => point).ToDictionary();
    }

    public Point[] Points { get; }

    private double LatticeSize => lines.Aggregate(1.0, (product, line) => product * line.Length);

    /// <summary>Whether a coordinate is known to have lost nothing in print: its values are evenly spaced.</summary>
    public bool IsExact(int axis)
    {
        const double Even = 1e-10;
        var line = lines[axis];
        var step = (line[^1] - line[0]) / Math.Max(line.Length - 1, 1);
        var isEven = line.Index().All(item => Math.Abs(item.Item - line[0] - item.Index * step) <= Even * step);
        return isSnapped[axis] || (isEven && LatticeSize <= ScatteredInSpace * repeats.Count);
    }

    /// <summary>
    /// On a lattice, the cells or the control volumes; on scattered points in 2D, a third of the Delaunay triangles
    /// around. Each has the metric factor.
    /// </summary>
    public double[] Weights(Sampling sampling, List<string> warnings)
    {
        var volume = VolumeRule(sampling, warnings);
        return Vectors.Of(Points.Length, i => volume(i) / repeats[Points[i]]);
    }

    /// <summary>The cell whose centre the point is, along one axis.</summary>
    public (double From, double To) CellAround(int point, int axis)
    {
        cellEdges ??= [.. lines.Select(EdgesFromCentres)];
        var i = Array.BinarySearch(lines[axis], Points[point][axis]);
        return (cellEdges[axis][i], cellEdges[axis][i + 1]);
    }

    /// <summary>The metric factor that a coordinate brings: x^m for the radius.</summary>
    public double Factor(int axis, double coordinate) => axis == 0 ? Math.Pow(coordinate, metric) : 1;

    /// <summary>The integral of <see cref="Factor"/> over a range.</summary>
    public double Extent(int axis, double from, double to) =>
        (to - from) * (axis == 0 ? Radial.MeanFactor(metric, from, to) : 1);

    private Func<int, double> VolumeRule(Sampling sampling, List<string> warnings)
    {
        if (lines.Length == 2 && LatticeSize > ScatteredInPlane * repeats.Count)
        {
            var areas = Areas([.. repeats.Keys]);
            return i => areas[Points[i]];
        }
        if (LatticeSize > ScatteredInSpace * repeats.Count)
        {
            warnings.Add("The points are scattered in 3D and have no 'weight' column, so all weigh the same. "
                + "On a graded mesh that distorts the l2 norm.");
            var whole = lines.Aggregate(1.0, (product, line) => product * (line[^1] - line[0]));
            return _ => whole / repeats.Count;
        }
        double Width(int point, int axis)
        {
            var (from, to) = sampling == Sampling.CellAverages ? CellAround(point, axis) : VolumeAround(point, axis);
            return Extent(axis, from, to);
        }
        return i => Enumerable.Range(0, lines.Length).Aggregate(1.0, (product, axis) => product * Width(i, axis));
    }

    private Dictionary<Point, double> Areas(Point[] points)
    {
        var mesh = Delaunay.Triangulate(points);
        double Length(int edge) => (points[mesh.Corners[edge]] - points[mesh.Corners[HalfEdges.Next(edge)]]).Length;
        double LongerAtCorner(int edge) => Math.Max(Length(edge), Length(HalfEdges.Previous(edge)));
        double RadiusOf(int triangle) =>
            Enumerable.Range(3 * triangle, 3).Average(edge => points[mesh.Corners[edge]].X);
        var shortest = Vectors.Of(points.Length, _ => double.PositiveInfinity);
        foreach (var (edge, corner) in mesh.Corners.Index())
        {
            shortest[corner] = Math.Min(shortest[corner], LongerAtCorner(edge));
        }
        var areas = points.ToDictionary(point => point, _ => 0.0);
        foreach (var (edge, corner) in mesh.Corners.Index())
        {
            if (LongerAtCorner(edge) <= Spanning * shortest[corner])
            {
                areas[points[corner]] += Factor(0, RadiusOf(edge / 3)) * mesh.AreaOf(edge / 3) / 3;
            }
        }
        return areas;
    }

    private (double From, double To) VolumeAround(int point, int axis)
    {
        var line = lines[axis];
        var i = Array.BinarySearch(line, Points[point][axis]);
        var from = i > 0 ? (line[i - 1] + line[i]) / 2 : Math.Min(box?.Low[axis] ?? line[0], line[0]);
        var to = i + 1 < line.Length ? (line[i] + line[i + 1]) / 2 : Math.Max(box?.High[axis] ?? line[i], line[i]);
        return (from, to);
    }

    private double[] EdgesFromCentres(double[] centres, int axis)
    {
        const double Closing = 1e-3;
        List<double> edges = [box?.Low[axis] ?? double.NaN];
        foreach (var centre in centres)
        {
            edges.Add(2 * centre - edges[^1]);
        }
        var tiles = box is not null
            && edges.Zip(edges.Skip(1)).All(cell => cell.First < cell.Second)
            && Math.Abs(edges[^1] - box.High[axis]) < Closing * box.Sides[axis];
        if (!tiles)
        {
            throw new SolveException("cell averages need the centres of cells that tile the box, "
                + $"and the values of {Expr.VariableNames[axis]} are not those");
        }
        return [.. edges];
    }

    // Coordinates that are, to their printed digits, on the box's lattice of half steps are put exactly there.
    private double[]? Snapped(double[] values, int axis, int digits, double cells)
    {
        const double MostOfAHalfStep = 0.1;
        if (box is null)
        {
            return null;
        }
        var parts = 2 * Math.Round(cells);
        var side = box.Sides[axis];
        var size = Math.Max(Math.Abs(box.Low[axis]), Math.Abs(box.High[axis]));
        // Far from the origin, the digits in which a graded grid differs from an even one are the last few.
        var printing = digits < 13 ? Math.Pow(10, 1 - Math.Max(digits, 6)) * size : 1e-12 * side + 2e-14 * size;
        var tolerance = Math.Min(printing, MostOfAHalfStep * side / parts);
        var snapped = Array.ConvertAll(
            values, value => box.At(axis, Math.Round((value - box.Low[axis]) / side * parts) / parts));
        return snapped.Zip(values).All(pair => Math.Abs(pair.First - pair.Second) <= tolerance) ? snapped : null;
    }
}
