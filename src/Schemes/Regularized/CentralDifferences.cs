namespace Mms.Schemes;

/// <summary>The diffusion and the velocity that a row takes along an axis, where the true velocity is b.</summary>
internal delegate (double K, double B) Coefficients(double b, int axis);

/// <summary>
/// Central differences on a uniform grid. (32) is Σ b ∂y − k ∂²y, with the node's own coefficients. (44) is
/// Σ ∂(b y) − ∂²(k y), with each value's own. The symmetric form is half their sum.
/// </summary>
internal sealed class CentralDifferences(ConvectionDiffusion problem, RectangularGrid grid)
{
    public Operator Operator(ConvectionForm form, Coefficients coefficients) =>
        grid.Operator((row, node) => Write(row, node, form, coefficients));

    public void Write(Row row, in Node node, ConvectionForm form, Coefficients coefficients)
    {
        var velocity = problem.Velocity(node.Point);
        var divergentShare = form.DivergentShare();
        for (var axis = 0; axis < grid.Dimension; axis++)
        {
            var links = node.Links.Slice(2 * axis, 2);
            var h = links[1].Length;
            var own = coefficients(velocity[axis], axis);
            row.Add(node.Index, 2 * own.K / (h * h));
            foreach (ref readonly var link in links)
            {
                var theirs = divergentShare == 0 ? own : coefficients(VelocityAt(link.To)[axis], axis);
                var k = double.Lerp(own.K, theirs.K, divergentShare);
                var b = double.Lerp(own.B, theirs.B, divergentShare);
                row.Add(link.To, link.Direction[axis] * b / (2 * h) - k / (h * h));
            }
        }
    }

    private Point VelocityAt(int node) => problem.Velocity(grid.Nodes.PointOf(node));
}
