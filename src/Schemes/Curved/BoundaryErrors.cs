namespace Mms.Schemes;

/// <summary>The errors by which the schemes for a domain of any shape are compared.</summary>
internal static class BoundaryErrors
{
    private static readonly double Cosine45 = Math.Sqrt(0.5);

    public static Discretization WithBoundaryErrors(this Discretization system, Poisson problem, Grid grid)
    {
        var exact = new Lazy<double[]>(() => SolutionAt(problem, grid.Nodes));
        return system
            .WithError("relative-max", y => RelativeMaxError(exact.Value, y))
            .WithTruncationError()
            .WithError("normal-derivative", y => NormalDerivativeError(problem, grid, y));
    }

    private static double[] SolutionAt(Poisson problem, Space nodes) =>
        [.. Enumerable.Range(0, nodes.Count).Select(i => problem.Solution(nodes.PointOf(i)))];

    private static double RelativeMaxError(double[] exact, double[] y) =>
        exact.Select((u, i) => Math.Abs(y[i] - u)).Max() / exact.Max(Math.Abs);

    // Taken at each cut whose grid line is within 45° of the normal. The data give the tangential part of the slope
    // along that line exactly, so all of its error falls on the normal part.
    private static double NormalDerivativeError(Poisson problem, Grid grid, double[] y)
    {
        var error = 0.0;
        var size = 0.0;
        grid.ForEach(node =>
        {
            for (var k = 0; k < node.Links.Length; k++)
            {
                var outward = node.Links[k];
                var endsAtCut = outward.To >= grid.Nodes.Count;
                if (!endsAtCut)
                {
                    continue;
                }
                var cut = grid.Nodes.PointOf(outward.To);
                var normal = grid is CutGrid curved ? curved.Normal(cut) : outward.Direction;
                var cosine = Math.Abs(normal.Dot(outward.Direction));
                if (cosine >= Cosine45)
                {
                    var slope = SlopeAtCut(y, node.Index, outward, inward: node.Links[k ^ 1]);
                    var gradient = problem.Gradient(cut);
                    error = Math.Max(error, Math.Abs(slope - gradient.Dot(outward.Direction)) / cosine);
                    size = Math.Max(size, Math.Abs(gradient.Dot(normal)));
                }
            }
        });
        return error / size;
    }

    // The derivative of the parabola through the cut and the next two nodes on its line.
    private static double SlopeAtCut(double[] y, int node, in Link outward, in Link inward)
    {
        var near = (y[outward.To] - y[node]) / outward.Length;
        var far = (y[node] - y[inward.To]) / inward.Length;
        return near + (near - far) * outward.Length / (outward.Length + inward.Length);
    }
}
