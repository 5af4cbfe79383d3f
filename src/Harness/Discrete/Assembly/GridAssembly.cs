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

    /// <summary>
    /// The nonlinear system R(y) = 0, from the residual of each inner node: its left side less its source. The function
    /// is called many times, and must depend on nothing that changes but y.
    /// </summary>
    public static Discretization AssembleResidual(this Grid grid, Func<Node, Iterate, double> residual) =>
        grid.Nodes.AssembleResidual((row, y) => residual(grid.NodeAt(row), y));

    /// <summary>The same on any space, from the residual of each free entry.</summary>
    public static Discretization AssembleResidual(this Space space, Func<int, Iterate, double> residual)
    {
        var none = Operator.Build(space, space, (_, _) => { });
        return new(new DiscretizationParts(none, [], []) { Residual = new(space, residual) });
    }
}
