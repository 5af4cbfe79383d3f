namespace Mms.Schemes;

/// <summary>
/// Convection and diffusion with a full tensor, on the vertices and the cell centres of any 2D rectangular grid together.
/// </summary>
public sealed partial class CombinedScheme : IScheme<ConvectionDiffusion, RectangularGrid>
{
    /// <inheritdoc/>
    public string Name => "combined";

    /// <inheritdoc/>
    public string Citation => "P. N. Vabishchevich, Operator-difference approximations on non-standard rectangular grids (2024)";

    /// <inheritdoc/>
    public Discretization Discretize(ConvectionDiffusion problem, RectangularGrid grid)
    {
        var combined = new CombinedGrid(grid);
        var grad = combined.ToMidpoints(1, [(0, 0, 1)], [(0, 1, 1)]); // (5)
        var div = combined.ToNodes(2, [(0, 0, 1), (1, 1, 1)]); // (8)
        var isDiagonal = problem.HasDiagonalDiffusion;
        var k = Operator.Build(grad.To, grad.To, (row, entry) =>
        {
            var (tensor, axis) = (problem.DiffusionTensor(grad.To.PointOf(entry)), entry % 2);
            row.Add(entry, (axis == 0 ? tensor.X : tensor.Y)[axis]);
            if (!isDiagonal)
            {
                row.Add(entry ^ 1, (axis == 0 ? tensor.X : tensor.Y)[1 - axis]);
            }
        });
        var d = -div * (k * grad); // (26)
        var convection = new LinkConvection(combined, problem);
        return convection.NameOperators(
            new(problem.HasVelocity ? d + convection.Operator(problem.Form) : d, SourceAt(problem, combined.Nodes)))
            .WithOperator("grad", () => grad)
            .WithOperator("div", () => div)
            .WithOperator("D", () => d)
            .WithOperator("two five-point schemes", () => combined.Diffusion(link =>
                problem.DiffusionTensor(link.Midpoint) is var tensor && link.Direction.X != 0 ? tensor.X.X : tensor.Y.Y))
            .WithEnergy("D");
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(ConvectionDiffusion problem, RectangularGrid grid)
    {
        var combined = new CombinedGrid(grid);
        var kappa = Least(combined.Midpoints, point => LeastEigenvalue(problem.DiffusionTensor(point)));
        var (delta, convection) = (kappa * combined.Friedrichs, new LinkConvection(combined, problem));
        return
        [
            SecondOrder(grid),
            Claim.PolynomialExactness(problem.HasVelocity ? 0 : 1),
            Claim.NegativeAdjoint("grad", "div"), // (11)
            Claim.SelfAdjoint("D"),
            Claim.Conservation(problem.Form == ConvectionForm.Divergent || !problem.HasVelocity ? "L" : "D"),
            Claim.PositiveDefinite("D", delta),
            .. problem.HasVelocity ? LinkConvection.Identities() : [],
            .. convection.Theorem2(problem.Form, kappa, 1 / combined.Friedrichs),
            convection.APrioriBound(problem.Form, delta),
            .. problem.HasDiagonalDiffusion ? [Claim.Identity("D", "two five-point schemes")] : Array.Empty<Claim>(),
            .. problem is { HasDiagonalDiffusion: true, HasVelocity: false } ? [Claim.MaximumPrinciple()] : Array.Empty<Claim>(),
        ];
    }

    // The rows beside the boundary are not consistent. Their error fades over the box's shortest side, which the cells must resolve.
    private static Claim SecondOrder(RectangularGrid grid)
    {
        var sides = grid.Bounds.Sides;
        var longestStep = Math.Max(sides.X / grid.Cells(0), sides.Y / grid.Cells(1));
        var isResolved = !Threshold.IsPassed(2 * longestStep, Math.Min(sides.X, sides.Y));
        return Claim.Order(2).Provided(isResolved, "cells no longer than half the box's shortest side");
    }

    private static double[] SourceAt(Problem problem, Space space) =>
        [.. Enumerable.Range(0, space.Count).Select(i => problem.Source(space.PointOf(i), i % space.Components))];

    private static double Least(Space space, Func<Point, double> value) =>
        Enumerable.Range(0, space.Count).Min(i => value(space.PointOf(i)));

    // The determinant over the greater eigenvalue, which does not cancel under strong anisotropy.
    private static double LeastEigenvalue((Point X, Point Y, Point Z) k) =>
        (k.X.X * k.Y.Y - k.X.Y * k.Y.X) / ((k.X.X + k.Y.Y) / 2 + double.Hypot((k.X.X - k.Y.Y) / 2, k.X.Y));
}
