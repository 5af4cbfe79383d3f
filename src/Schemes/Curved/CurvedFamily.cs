namespace Mms.Schemes;

/// <summary>What the three schemes for a domain of any shape share. Equation numbers are those of Samarskii et al. (1999).</summary>
internal static class CurvedFamily
{
    public const string Citation =
        "A. A. Samarskii, P. N. Vabishchevich, A. N. Zyl and P. P. Matus, A second-order difference scheme for the Dirichlet problem in a domain of arbitrary shape (1999)";

    /// <summary>Adds −weight · Λ y at a node, where Λ y = ((y+ − y)/h+ − (y − y−)/h−)/ħ along an axis.</summary>
    public static void AddLambda(this Row row, CutGrid grid, int node, int axis, double weight)
    {
        var width = (grid.Arm(node, axis, -1) + grid.Arm(node, axis, 1)) / 2;
        for (var side = -1; side <= 1 && weight != 0; side += 2)
        {
            var coefficient = weight / (grid.Arm(node, axis, side) * width);
            row.Add(node, coefficient);
            row.Add(grid.Neighbour(node, axis, side), -coefficient);
        }
    }

    public static Discretization WithBoundaryErrors(this Discretization system, Poisson problem, CutGrid grid)
    {
        var nodes = grid.Nodes;
        var exact = new Lazy<double[]>(() => [.. Enumerable.Range(0, nodes.Count).Select(i => problem.Solution(nodes.PointOf(i)))]);
        return system
            .WithError("relative-max", y => exact.Value.Select((u, i) => Math.Abs(y[i] - u)).Max() / exact.Value.Max(Math.Abs))
            .WithTruncationError()
            .WithError("normal-derivative", y => NormalDerivativeError(problem, grid, y));
    }

    /// <summary>Lemma 1: ‖y‖ ≤ ‖g‖ + R²/(2d) ‖φ‖ in the max norm, where a circle of radius R holds the domain.</summary>
    public static Claim Lemma1(CutGrid grid)
    {
        var rim = Enumerable.Range(grid.Nodes.Count, grid.Nodes.Total - grid.Nodes.Count).Select(grid.Nodes.PointOf).ToList();
        double Middle(int axis) => (rim.Min(point => point[axis]) + rim.Max(point => point[axis])) / 2;
        var centre = new Point(Middle(0), Middle(1), Middle(2));
        return Claim.APrioriBound(Norm.Max, rim.Max(point => (point - centre).Dot(point - centre)) / (2 * grid.Dimension));
    }

    // At each cut whose grid line is within 45° of the normal, the parabola through the cut and the next two nodes gives the derivative
    // along that line. The data give its tangential part exactly, so all of its error falls on the normal part.
    private static double NormalDerivativeError(Poisson problem, CutGrid grid, double[] y)
    {
        var (error, size) = (0.0, 0.0);
        grid.ForEach(node =>
        {
            for (var k = 0; k < node.Links.Length; k++)
            {
                var (outward, inward) = (node.Links[k], node.Links[k ^ 1]);
                var cut = grid.Nodes.PointOf(outward.To);
                if (outward.To >= grid.Nodes.Count && grid.Normal(cut) is var normal
                    && Math.Abs(normal.Dot(outward.Direction)) is var cosine && cosine >= Math.Sqrt(0.5))
                {
                    var (near, far) = ((y[outward.To] - y[node.Index]) / outward.Length, (y[node.Index] - y[inward.To]) / inward.Length);
                    var (slope, gradient) =
                        (near + (near - far) * outward.Length / (outward.Length + inward.Length), problem.Gradient(cut));
                    (error, size) = (Math.Max(error, Math.Abs(slope - gradient.Dot(outward.Direction)) / cosine),
                        Math.Max(size, Math.Abs(gradient.Dot(normal))));
                }
            }
        });
        return error / size;
    }
}
