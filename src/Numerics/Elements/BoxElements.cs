namespace Mms.Numerics;

/// <summary>Lists the corners of a rectangular grid's cells.</summary>
internal static class BoxElements
{
    public static ElementMesh Of(RectangularGrid grid, int metric)
    {
        var kind = LagrangeCell.Box(grid.Dimension);
        var cells = new Lattice(Enumerable.Range(0, grid.Dimension).Select(grid.Cells));
        var entries = new int[cells.Total * kind.Nodes.Count];
        var corners = new Point[entries.Length];
        var vertex = new int[3];
        for (var k = 0; k < entries.Length; k++)
        {
            var (cell, corner) = Math.DivRem(k, kind.Nodes.Count);
            for (var axis = 0; axis < grid.Dimension; axis++)
            {
                vertex[axis] = cells.Position(cell, axis) + (int)kind.Nodes[corner][axis];
                corners[k] = corners[k].With(axis, grid.Coordinates(axis)[vertex[axis]]);
            }
            entries[k] = grid.IndexOf(vertex[0], vertex[1], vertex[2]);
        }
        return new(grid.Nodes, kind, entries, corners, metric);
    }
}
