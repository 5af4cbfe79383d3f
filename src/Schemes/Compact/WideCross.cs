namespace Mms.Schemes;

/// <summary>What a row does with one term of a stencil: a weight, at a node.</summary>
internal delegate void AddTerm(Row row, int node, double weight);

/// <summary>Products of the one-dimensional A, with the weights α, and B, with the weights β, over the axes.</summary>
internal sealed class WideCross(RectangularGrid grid, CompactFamily[] families)
{
    // By axis, and then by inner position.
    private readonly CompactRow[][] rows =
        [.. Enumerable.Range(0, grid.Dimension).Select(axis => RowsAlong(grid, axis, families[axis]))];

    // The factor of an axis that the grid does not have.
    private static readonly (int Start, double[] Weights) Identity = (0, [1]);

    public IEnumerable<CompactRow> Rows => rows.SelectMany(alongAxis => alongAxis);

    /// <summary>The terms of A along one axis, times B along the others.</summary>
    public void Difference(Row row, int node, int axis, AddTerm add) => Product(row, node, axis, add);

    /// <summary>The terms of B along every axis.</summary>
    public void Average(Row row, int node, AddTerm add) => Product(row, node, differenced: null, add);

    private void Product(Row row, int node, int? differenced, AddTerm add)
    {
        var x = Factor(node, 0, differenced);
        var y = Factor(node, 1, differenced);
        var z = Factor(node, 2, differenced);
        for (var k = 0; k < z.Weights.Length; k++)
        {
            for (var j = 0; j < y.Weights.Length; j++)
            {
                for (var i = 0; i < x.Weights.Length; i++)
                {
                    var column = grid.IndexOf(x.Start + i, y.Start + j, z.Start + k);
                    add(row, column, x.Weights[i] * y.Weights[j] * z.Weights[k]);
                }
            }
        }
    }

    private (int Start, double[] Weights) Factor(int node, int axis, int? differenced)
    {
        if (axis >= grid.Dimension)
        {
            return Identity;
        }
        var row = rows[axis][grid.PositionOf(node, axis) - 1];
        return axis == differenced ? (row.LeftStart, row.Alpha) : (row.RightStart, row.Beta);
    }

    private static CompactRow[] RowsAlong(RectangularGrid grid, int axis, CompactFamily family) =>
        [.. Enumerable.Range(1, grid.Cells(axis) - 1).Select(i => family.SecondDerivativeAt(grid, axis, i))];
}
