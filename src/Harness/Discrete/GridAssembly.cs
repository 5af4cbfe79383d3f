using Mms.Harness.Discrete;

namespace Mms.Harness;

/// <summary>Builds a <see cref="Discretization"/> row by row.</summary>
public static class GridAssembly
{
    /// <summary>The system whose row and source at each inner node <paramref name="write"/> fills in.</summary>
    public static Discretization Assemble(this Grid grid, Action<Row, Node> write)
    {
        var source = new double[grid.Nodes.Count];
        var scale = new double[grid.Nodes.Count];
        var l = grid.Operator((row, node) =>
        {
            write(row, node);
            source[node.Index] = row.Source;
            scale[node.Index] = row.SourceScale;
        });
        return new(new DiscretizationParts(l, source, scale));
    }
}
