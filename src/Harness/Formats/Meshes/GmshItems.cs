namespace Mms.Harness.Formats;

/// <summary>Reads single nodes and elements into a mesh. They are alike in every version of Gmsh's format.</summary>
internal sealed class GmshItems(MeshCursor file, MeshFile mesh)
{
    private const int Vertex = 15;
    private const int Triangle = 2;
    private const int Quadrilateral = 3;

    // Points and lines of orders 1 to 5 only tag the boundary. A line lists its two ends first.
    private static readonly Dictionary<long, int> NodesOfType =
        new() { [Vertex] = 1, [1] = 2, [8] = 3, [26] = 4, [27] = 5, [28] = 6, [Triangle] = 3, [Quadrilateral] = 4 };

    private readonly Dictionary<(long, long, long), long> groupOf = [];
    private int quadrilaterals;
    private string? firstQuadrilateral;

    public void ReadNode(long tag)
    {
        var point = new Point(file.Real(), file.Real(), file.Real());
        if (!mesh.TryAddNode(tag, point, file.Line))
        {
            throw file.Fault($"node {tag} is defined twice");
        }
    }

    /// <summary>Passes over a node's parameters on its curve or surface.</summary>
    public void SkipParameters(long count)
    {
        for (var k = 0; k < count; k++)
        {
            file.Real();
        }
    }

    public void ReadElement(long tag, long type, IReadOnlyList<long> groups, Func<long> nextNode)
    {
        if (!NodesOfType.TryGetValue(type, out var count))
        {
            throw file.Fault(
                $"element {tag} is {KindOf(type)} (type {type}), and only triangles of three nodes are taken");
        }
        var nodes = Enumerable.Range(0, count).Select(_ => nextNode()).ToArray();
        if (type == Quadrilateral)
        {
            quadrilaterals++;
            firstQuadrilateral ??= file.Fault($"element {tag}").Message;
        }
        else if (type == Triangle)
        {
            AddTriangle(tag, groups is [var group, ..] ? group : 0, nodes[0], nodes[1], nodes[2]);
        }
        else if (type != Vertex)
        {
            foreach (var group in groups)
            {
                mesh.Tags.MarkEdge(nodes[0], nodes[1], group);
            }
        }
    }

    public void RequireNoQuadrilaterals()
    {
        if (quadrilaterals > 0)
        {
            throw new InputException(
                $"{firstQuadrilateral} is the first of {quadrilaterals} quadrilaterals, "
                + "and only triangles are taken; mesh without Recombine");
        }
    }

    // Format 2.2 repeats an element for each physical group that it is in, and reverses it for a negative entity.
    private void AddTriangle(long tag, long group, long a, long b, long c)
    {
        long[] corners = [a, b, c];
        Array.Sort(corners);
        var key = (corners[0], corners[1], corners[2]);
        groupOf.TryAdd(key, group);
        if (groupOf[key] == group)
        {
            mesh.AddTriangle(tag, a, b, c);
        }
    }

    private static string KindOf(long type) => type switch
    {
        9 or (>= 20 and <= 25) => "a triangle of higher order",
        10 or 16 => "a quadrilateral of higher order",
        >= 4 and <= 19 => "a 3D element",
        _ => "of an unknown kind",
    };
}
