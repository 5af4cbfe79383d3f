namespace Mms.Harness;

/// <summary>The points of a solver's output: whether they fill the domain, and the volume that each stands for.</summary>
internal sealed class PointCloud
{
    private readonly Box? box;
    private readonly int cells;
    private readonly double[][] lines;
    private readonly Dictionary<Point, int> repeats;
    private double[][]? cellEdges;

    /// <summary>The box is null unless the domain is all of it.</summary>
    public PointCloud(double[][] coordinates, int digits, Box? box, int cells)
    {
        (this.box, this.cells) = (box, cells);
        var printing = Math.Pow(10, 1 - Math.Clamp(digits, 6, 13));
        var snapped = coordinates.Select((values, axis) => Snapped(values, axis, printing)).ToList();
        RelativeRounding = digits < 6 || !snapped.Contains(null) ? 0 : 0.1 * Math.Pow(10, 1 - digits);
        var exact = coordinates.Select((values, axis) => snapped[axis] ?? values).ToArray();
        Points = [.. exact[0].Select((x, i) => new Point(x, exact.Length > 1 ? exact[1][i] : 0, exact.Length > 2 ? exact[2][i] : 0))];
        lines = Array.ConvertAll(exact, values => values.Distinct().Order().ToArray());
        repeats = Points.CountBy(point => point).ToDictionary();
    }

    public Point[] Points { get; }

    /// <summary>How far printing may have moved a point, as a share of the domain.</summary>
    public double RelativeRounding { get; }

    private double LatticeSize => lines.Aggregate(1.0, (product, line) => product * line.Length);

    public void RequireComplete()
    {
        if (box is null)
        {
            return;
        }
        var least = Enumerable.Range(0, lines.Length)
            .Aggregate(1.0, (product, axis) => product * Math.Max(1, Math.Floor(cells * box.Sides[axis] / box.LongestSide) - 1));
        if (repeats.Count < least || (repeats.Count < LatticeSize && repeats.Count > 0.8 * LatticeSize))
        {
            throw new InputException(
                $"it is short: it has {repeats.Count} points where {(repeats.Count < least ? least : LatticeSize).Show("G10")} or more are needed; "
                + "if the domain is not all of the box, give domain.inside");
        }
        foreach (var (axis, line) in lines.Index())
        {
            var step = Math.Max(box.Sides[axis] / cells, line.Zip(line.Skip(1), (a, b) => b - a).DefaultIfEmpty().Max());
            var gaps = new[] { line[0] - box.Low[axis], box.High[axis] - line[^1] };
            if (gaps.Max() > 1.6 * Math.Max(step, box.LongestSide / cells) || gaps.Min() < -1.1 * step)
            {
                throw new InputException(
                    $"it is short, or on another domain: {Expr.VariableNames[axis]} runs from {line[0].Show()} to {line[^1].Show()}, and the box is {box}");
            }
        }
    }

    /// <summary>
    /// On a lattice, the cells or the control volumes; on scattered points in 2D, a third of the Delaunay triangles around each.
    /// </summary>
    public double[] Weights(Sampling sampling, List<string> warnings)
    {
        Func<int, double> volume = i => Enumerable.Range(0, lines.Length).Aggregate(1.0, (product, axis) =>
            product * ((sampling == Sampling.CellAverages ? CellAround(i, axis) : VolumeAround(i, axis)) is var (from, to)
                ? to - from
                : 0));
        if (LatticeSize > 4.0 * repeats.Count && lines.Length == 2)
        {
            var areas = Areas([.. repeats.Keys]);
            volume = i => areas[Points[i]];
        }
        else if (LatticeSize > 8.0 * repeats.Count)
        {
            warnings.Add("The points are scattered in 3D and have no 'weight' column, so all weigh the same. On a graded mesh that distorts the l2 norm.");
            var whole = lines.Aggregate(1.0, (product, line) => product * (line[^1] - line[0]));
            volume = _ => whole / repeats.Count;
        }
        return Vectors.Of(Points.Length, i => volume(i) / repeats[Points[i]]);
    }

    /// <summary>The cell whose centre the point is, along one axis.</summary>
    public (double From, double To) CellAround(int point, int axis)
    {
        cellEdges ??= [.. lines.Select(EdgesFromCentres)];
        var i = Array.BinarySearch(lines[axis], Points[point][axis]);
        return (cellEdges[axis][i], cellEdges[axis][i + 1]);
    }

    private static Dictionary<Point, double> Areas(Point[] points)
    {
        var (mesh, shortest, areas) = (Delaunay.Triangulate(points), Vectors.Of(points.Length, _ => double.PositiveInfinity),
            points.ToDictionary(point => point, _ => 0.0));
        double Length(int edge) => (points[mesh.Corners[edge]] - points[mesh.Corners[HalfEdges.Next(edge)]]).Length;
        foreach (var (edge, corner) in mesh.Corners.Index())
        {
            shortest[corner] = Math.Min(shortest[corner], Math.Max(Length(edge), Length(HalfEdges.Previous(edge))));
        }
        // A triangle far longer than its corners' others spans a hole or a bay.
        foreach (var (edge, corner) in mesh.Corners.Index()
            .Where(item => Math.Max(Length(item.Index), Length(HalfEdges.Previous(item.Index))) <= 4 * shortest[item.Item]))
        {
            areas[points[corner]] += mesh.AreaOf(edge / 3) / 3;
        }
        return areas;
    }

    private (double From, double To) VolumeAround(int point, int axis)
    {
        var (line, i) = (lines[axis], Array.BinarySearch(lines[axis], Points[point][axis]));
        return (i > 0 ? (line[i - 1] + line[i]) / 2 : Math.Min(box?.Low[axis] ?? line[0], line[0]),
            i + 1 < line.Length ? (line[i] + line[i + 1]) / 2 : Math.Max(box?.High[axis] ?? line[i], line[i]));
    }

    private double[] EdgesFromCentres(double[] centres, int axis)
    {
        List<double> edges = [box?.Low[axis] ?? double.NaN];
        edges.AddRange(centres.Select(centre => 2 * centre - edges[^1]));
        return box is not null && edges.Zip(edges.Skip(1)).All(cell => cell.First < cell.Second)
            && Math.Abs(edges[^1] - box.High[axis]) < 1e-3 * box.Sides[axis]
            ? [.. edges]
            : throw new SolveException(
                $"cell averages need the centres of cells that tile the box, and the values of {Expr.VariableNames[axis]} are not those");
    }

    // Coordinates that are, to their printed digits, on the box's lattice of half steps are put exactly there.
    private double[]? Snapped(double[] values, int axis, double printing)
    {
        if (box is null)
        {
            return null;
        }
        var (parts, reach) = (2.0 * cells, Math.Max(Math.Abs(box.Low[axis]), Math.Abs(box.High[axis])));
        var snapped = Array.ConvertAll(values,
            value => box.At(axis, Math.Round((value - box.Low[axis]) / box.Sides[axis] * parts) / parts));
        return snapped.Zip(values).All(pair => Math.Abs(pair.First - pair.Second) <= printing * reach) ? snapped : null;
    }
}
