namespace Mms.Harness.Formats;

/// <summary>Turns a file's cells into the shapes and the order of nodes that <see cref="FieldMesh"/> has.</summary>
internal sealed class PlainCells(StoredCells stored, bool hasOldHexahedra)
{
    public List<CellShape> Shapes { get; } = new(stored.Types.Length);

    public List<int> Starts { get; } = new(stored.Starts.Length) { 0 };

    public List<int> Nodes { get; } = new(stored.Nodes.Length);

    /// <summary>The stored cell that each comes from.</summary>
    public List<int> Sources { get; } = new(stored.Types.Length);

    public void Add(int cell)
    {
        var type = stored.Types[cell];
        var nodes = stored.NodesOf(cell);
        switch (type)
        {
            case <= VtkCellTypes.PolyVertex:
                return;
            case VtkCellTypes.PolyLine:
                AddChain(cell, CellShape.Line, 2);
                return;
            case VtkCellTypes.TriangleStrip:
                AddChain(cell, CellShape.Triangle, 3);
                return;
        }
        var start = Nodes.Count;
        Append(cell, VtkCellTypes.ShapeOf(type, nodes.Length), nodes);
        switch (type)
        {
            case VtkCellTypes.Pixel:
                SwapWithNext(start + 2);
                break;
            case VtkCellTypes.Voxel:
                SwapWithNext(start + 2);
                SwapWithNext(start + 6);
                break;
            case VtkCellTypes.LagrangeHexahedron when hasOldHexahedra && nodes.Length == 27:
                SwapWithNext(start + 18);
                break;
        }
    }

    private void AddChain(int cell, CellShape shape, int size)
    {
        var nodes = stored.NodesOf(cell);
        Limits.Require(Shapes.Count + nodes.Length - size, Limits.Nodes, "cells");
        for (var first = 0; first + size <= nodes.Length; first++)
        {
            Append(cell, shape, nodes.Slice(first, size));
            // Every other triangle of a strip is stored the other way round.
            if (shape == CellShape.Triangle && first % 2 == 1)
            {
                SwapWithNext(Nodes.Count - size);
            }
        }
    }

    private void Append(int source, CellShape shape, ReadOnlySpan<int> nodes)
    {
        Shapes.Add(shape);
        Nodes.AddRange(nodes);
        Starts.Add(Nodes.Count);
        Sources.Add(source);
    }

    private void SwapWithNext(int index) => (Nodes[index], Nodes[index + 1]) = (Nodes[index + 1], Nodes[index]);
}
