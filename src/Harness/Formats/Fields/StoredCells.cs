namespace Mms.Harness.Formats;

/// <summary>Cells as a file has them: of any dimension, with VTK's types, and not yet checked.</summary>
internal sealed record StoredCells(int[] Types, int[] Starts, int[] Nodes)
{
    /// <summary>Cells of one type and size, which fill <paramref name="nodes"/>.</summary>
    public static StoredCells Alike(int type, int size, int[] nodes)
    {
        var count = nodes.Length / size;
        var starts = Enumerable.Range(0, count + 1).Select(cell => cell * size);
        return new([.. Enumerable.Repeat(type, count)], [.. starts], nodes);
    }

    /// <summary>The cells of VTK's polygonal data, whose type is that of their section.</summary>
    public static StoredCells Polygonal(IEnumerable<(int Type, int[] Starts, int[] Nodes)> sections)
    {
        List<int> types = [];
        List<int> starts = [0];
        List<int> nodes = [];
        foreach (var section in sections)
        {
            RequireOffsets(section.Starts, section.Nodes);
            for (var cell = 1; cell < section.Starts.Length; cell++)
            {
                types.Add((section.Type, section.Starts[cell] - section.Starts[cell - 1]) switch
                {
                    (VtkCellTypes.Polygon, 3) => VtkCellTypes.Triangle,
                    (VtkCellTypes.Polygon, 4) => VtkCellTypes.Quadrilateral,
                    _ => section.Type,
                });
                starts.Add(nodes.Count + section.Starts[cell]);
            }
            nodes.AddRange(section.Nodes);
        }
        return new([.. types], [.. starts], [.. nodes]);
    }

    public ReadOnlySpan<int> NodesOf(int cell) => Nodes.AsSpan(Starts[cell]..Starts[cell + 1]);

    public void Require(int points)
    {
        Limits.Require(Types.Length, Limits.Nodes, "cells");
        RequireOffsets(Starts, Nodes);
        if (Types.Length != Starts.Length - 1)
        {
            throw new InputException($"there are {Starts.Length - 1} cells, and types for {Types.Length}");
        }
        var stray = Array.FindIndex(Nodes, node => node < 0 || node >= points);
        if (stray >= 0)
        {
            throw new InputException($"a cell uses point {Nodes[stray].Show()}, and there are {points}, from 0");
        }
    }

    private static void RequireOffsets(int[] starts, int[] nodes)
    {
        var rises = Enumerable.Range(0, Math.Max(0, starts.Length - 1)).All(cell => starts[cell] <= starts[cell + 1]);
        if (starts is not [0, ..] || starts[^1] != nodes.Length || !rises)
        {
            throw new InputException($"the cells' offsets must rise from 0 to {nodes.Length}, where their points end");
        }
    }
}
