namespace Mms.Schemes;

/// <summary>
/// A position that counts half cells: a vertex has two even numbers, a centre two odd ones, and the midpoint of a
/// cell's side one of each.
/// </summary>
internal readonly record struct Place(int I, int J)
{
    public bool IsMidpoint => (I + J) % 2 == 1;

    public int Along(int axis) => axis == 0 ? I : J;
}

/// <summary>The vertices, centres and midpoints of a 2D rectangular grid, and the distances between them.</summary>
internal sealed class HalfCellLattice(RectangularGrid grid)
{
    private readonly double[][] lines = [LinesOf(grid, 0), LinesOf(grid, 1)];
    private readonly double[][] steps = StepsOf(grid);

    public IEnumerable<Place> Places =>
        from j in Enumerable.Range(0, lines[1].Length)
        from i in Enumerable.Range(0, lines[0].Length)
        select new Place(i, j);

    public bool IsOnBoundary(Place at) => at.I % Last(0) == 0 || at.J % Last(1) == 0;

    public Point PointAt(Place at) => new(lines[0][at.I], lines[1][at.J]);

    /// <summary>The place so many half cells away, or the boundary if that comes first.</summary>
    public Place Step(Place at, int axis, int halves)
    {
        var position = Math.Clamp(at.Along(axis) + halves, 0, Last(axis));
        return axis == 0 ? new(position, at.J) : new(at.I, position);
    }

    /// <summary>The two half cells on either side of a place, of which the boundary has one.</summary>
    public double Across(Place at, int axis)
    {
        var position = at.Along(axis);
        var behind = position > 0 ? steps[axis][(position - 1) / 2] : 0;
        var ahead = position < Last(axis) ? steps[axis][position / 2] : 0;
        return (behind + ahead) / 2;
    }

    public double HalfArea(Place at) => Across(at, 0) * Across(at, 1) / 2;

    /// <summary>The index of each of these places, by its I and J.</summary>
    public int[,] Lookup(Place[] places)
    {
        var indexAt = new int[lines[0].Length, lines[1].Length];
        foreach (var (index, at) in places.Index())
        {
            indexAt[at.I, at.J] = index;
        }
        return indexAt;
    }

    private int Last(int axis) => lines[axis].Length - 1;

    private static double[] LinesOf(RectangularGrid grid, int axis)
    {
        var x = grid.Coordinates(axis);
        var lines = new double[2 * grid.Cells(axis) + 1];
        for (var i = 0; i < lines.Length; i++)
        {
            lines[i] = (x[i / 2] + x[(i + 1) / 2]) / 2;
        }
        return lines;
    }

    // From the links, where a uniform axis has one step, and not from the rounded coordinates.
    private static double[][] StepsOf(RectangularGrid grid)
    {
        double[][] steps = [new double[grid.Cells(0)], new double[grid.Cells(1)]];
        grid.ForEach(node =>
        {
            for (var axis = 0; axis < 2; axis++)
            {
                var position = grid.PositionOf(node.Index, axis);
                steps[axis][position - 1] = node.Backward(axis).Length;
                steps[axis][position] = node.Forward(axis).Length;
            }
        });
        return steps;
    }
}
