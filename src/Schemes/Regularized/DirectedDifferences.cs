namespace Mms.Schemes;

/// <summary>
/// Convection by differences against the flow: (27) is Σ b⁺ y_x̄ + b⁻ y_x, and (29) is Σ (b⁺ y)_x̄ + (b⁻ y)_x. They are
/// built apart from the central ones, so that (38) is a finding and not a definition.
/// </summary>
internal static class DirectedDifferences
{
    public static Operator Convection(ConvectionDiffusion problem, RectangularGrid grid) => grid.Operator((row, node) =>
    {
        var velocity = problem.Velocity(node.Point);
        var divergentShare = problem.Form.DivergentShare();
        foreach (var link in node.Links)
        {
            var own = velocity.Dot(link.Direction);
            var theirs = divergentShare == 0 ? own : problem.Velocity(grid.Nodes.PointOf(link.To)).Dot(link.Direction);
            var inflow = double.Lerp(Math.Max(-own, 0), Math.Max(-theirs, 0), divergentShare);

            // Over an axis's two links, the node's own outflow and its own inflow both add up to |b|.
            row.Add(node.Index, Math.Max(own, 0) / link.Length);
            row.Add(link.To, -inflow / link.Length);
        }
    });
}
