namespace Mms.Harness.Producing;

/// <summary>An order in which a solver may list its values.</summary>
internal sealed record ValueLayout(ValueLayout.Sequence Nodes, ValueLayout.Extent Covers, bool IsFieldByField)
{
    internal enum Sequence { OfTheGrid, ColumnMajor, RowMajor }

    internal enum Extent { Unknowns, WithBoundary, WithPeriodicEnds }

    /// <summary>Of layouts that coincide on a grid, the plainest comes first.</summary>
    public static IEnumerable<ValueLayout> All =>
        from isFieldByField in (bool[])[false, true]
        from nodes in Enum.GetValues<Sequence>()
        from covers in Enum.GetValues<Extent>()
        select new ValueLayout(nodes, covers, isFieldByField);

    /// <summary>Says how the values are read.</summary>
    public static string Wanted(Grid grid, int fields)
    {
        var nodes = grid is RectangularGrid
            ? "the unknowns first, with x running fastest, and then, if you like, the boundary nodes. "
                + "The node at (i, j, k) is grid.IndexOf(i, j, k)."
            : "the unknowns first, and then, if you like, the boundary nodes. Node n lies at grid.Nodes.PointOf(n).";
        var mixing = fields > 1 ? $" Field c of node n is entry {fields} * n + c." : "";
        return $"The values must be in the order of grid.Nodes: {nodes}{mixing}";
    }

    public string Describe(int dimension)
    {
        var sequence = Nodes switch
        {
            Sequence.OfTheGrid => "in the order of grid.Nodes",
            _ when dimension == 1 => "from left to right",
            Sequence.ColumnMajor => "column-major over the lattice (x runs fastest)",
            _ => $"row-major over the lattice ({"xyz"[dimension - 1]} runs fastest)",
        };
        var extent = Covers switch
        {
            Extent.Unknowns => "without the boundary",
            Extent.WithBoundary => "with the boundary",
            _ => "with the boundary and both ends of each periodic axis",
        };
        return IsFieldByField ? $"one field after another, each {sequence}, {extent}" : $"{sequence}, {extent}";
    }

    /// <summary>The unknowns in the order of the grid; null if values in this layout would not be so many.</summary>
    public double[]? Read(double[] values, Grid grid, int fields)
    {
        if (NodesListed(grid) is not { } nodes || nodes.Length * fields != values.Length)
        {
            return null;
        }
        var unknowns = new double[grid.Nodes.Count * fields];
        foreach (var (place, node) in nodes.Index().Where(listed => listed.Item < grid.Nodes.Count))
        {
            for (var field = 0; field < fields; field++)
            {
                var at = IsFieldByField ? field * nodes.Length + place : place * fields + field;
                unknowns[node * fields + field] = values[at];
            }
        }
        return unknowns;
    }

    private int[]? NodesListed(Grid grid)
    {
        var all = (Nodes, grid) switch
        {
            (Sequence.OfTheGrid, _) => Enumerable.Range(0, grid.Nodes.Values),
            (_, RectangularGrid lattice) => Walk(lattice),
            _ => null,
        };
        return Covers switch
        {
            Extent.Unknowns => all?.Where(node => node < grid.Nodes.Count).Distinct().ToArray(),
            Extent.WithBoundary => all?.Distinct().ToArray(),
            _ => all?.ToArray(),
        };
    }

    private IEnumerable<int> Walk(RectangularGrid grid)
    {
        IEnumerable<int> Along(int axis) => Enumerable.Range(0, axis < grid.Dimension ? grid.Cells(axis) + 1 : 1);

        return Nodes == Sequence.RowMajor
            ? from i in Along(0) from j in Along(1) from k in Along(2) select grid.IndexOf(i, j, k)
            : from k in Along(2) from j in Along(1) from i in Along(0) select grid.IndexOf(i, j, k);
    }
}
