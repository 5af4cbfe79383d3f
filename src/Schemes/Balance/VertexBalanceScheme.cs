namespace Mms.Schemes;

/// <summary>
/// The balance method with unknowns at the vertices of a rectangular grid, and half volumes on its sides.
/// </summary>
public sealed class VertexBalanceScheme : IScheme<ConvectionDiffusion, RectangularGrid>
{
    private const double AlikeSteps = 1e-6;

    /// <inheritdoc/>
    public string Name => "balance/vertex";

    /// <inheritdoc/>
    public string Citation => "A. A. Samarskii, The Theory of Difference Schemes: the balance method";

    /// <inheritdoc/>
    public Features Accepts => BalanceSystem.Accepted;

    /// <inheritdoc/>
    public Discretization Discretize(ConvectionDiffusion problem, RectangularGrid grid)
    {
        void Diffuse(Row row, Node node)
        {
            foreach (ref readonly var link in node.Links)
            {
                row.Flux(link, problem.Diffusion(link.Midpoint, link.Direction) / link.Length);
            }
            foreach (ref readonly var face in node.Faces)
            {
                row.Flux(face, problem.Alpha(face));
            }
        }

        // ȳ is the mean on an inner face, and y itself on the boundary.
        void Convect(Row row, Node node, double taken)
        {
            foreach (ref readonly var link in node.Links)
            {
                var b = problem.NormalVelocity(grid, node.Index, link);
                row.Flux(link, b * (0.5 - taken), b / 2);
            }
            foreach (ref readonly var face in node.Faces)
            {
                row.Flux(face, problem.NormalVelocity(face) * (1 - taken), 0);
            }
        }

        return grid.Balance(problem, Diffuse, Convect);
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(ConvectionDiffusion problem, RectangularGrid grid)
    {
        var flow = new BalanceFlow(problem, grid);
        Claim[] convection = problem.HasVelocity ? [Claim.NegativeAdjoint("C1", "C2"), Claim.SkewAdjoint("C0")] : [];
        var areOnLines = !flow.HasJoints || BalanceFlow.AreJointsOnGridLines(problem, grid);
        var accuracy = Accuracy(grid, flow).Select(claim => flow.OnceResolved(claim, areOnLines));
        return [.. accuracy, Claim.PolynomialExactness(1), .. flow.Structure(), .. convection];
    }

    private static IEnumerable<Claim> Accuracy(RectangularGrid grid, BalanceFlow flow)
    {
        var order = flow.HasJoints ? 1 : 2;
        yield return flow.IfStable(Claim.Order(order));
        yield return flow.IfStable(Claim.Order(order, Norm.Max));

        // Beside the axis, the residual is divided by a radius of the size of a step.
        if (!flow.HasJoints && !grid.IsRough && flow.IsCartesian)
        {
            var hasUnevenSeam = Enumerable.Range(0, grid.Dimension).Any(axis => HasUnevenSeam(grid, axis));
            yield return Claim.TruncationOrder(hasUnevenSeam ? 1 : 2, Region.Inner);
            yield return Claim.TruncationOrder(1, Region.NearBoundary);
        }
    }

    // Along a periodic axis the last step meets the first, and a smooth map need not make them alike.
    private static bool HasUnevenSeam(RectangularGrid grid, int axis)
    {
        var end = new int[3];
        end[axis] = grid.Cells(axis);
        var isPeriodic = grid.IndexOf(end[0], end[1], end[2]) == grid.IndexOf(0);
        var x = grid.Coordinates(axis);
        var (first, last) = (x[1] - x[0], x[^1] - x[^2]);
        return isPeriodic && Math.Abs(last - first) > AlikeSteps * first;
    }
}
