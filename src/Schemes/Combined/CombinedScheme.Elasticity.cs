namespace Mms.Schemes;

// A tensor's components run 11, 12, 21, 22, and the gradient's ij is ∂u_i/∂x_j.
public sealed partial class CombinedScheme : IScheme<Elasticity, RectangularGrid>
{
    /// <inheritdoc/>
    public Discretization Discretize(Elasticity problem, RectangularGrid grid)
    {
        var combined = new CombinedGrid(grid);
        var strain = combined.ToMidpoints(2, [(0, 0, 1)], [(0, 1, 0.5), (1, 0, 0.5)], [(0, 1, 0.5), (1, 0, 0.5)], [(1, 1, 1)]);
        var tensorDiv = combined.ToNodes(4, [(0, 0, 1), (1, 1, 1)], [(2, 0, 1), (3, 1, 1)]);
        var div = combined.ToMidpoints(2, [(0, 0, 1), (1, 1, 1)]); // (45)
        var grad = combined.ToNodes(1, [(0, 0, 1)], [(0, 1, 1)]); // (46)
        static Operator Times(Func<Point, double> coefficient, Operator a) =>
            Operator.Diagonal(a.To, i => coefficient(a.To.PointOf(i))) * a;
        var a = -tensorDiv * Times(problem.A, strain); // (44)
        var b = -grad * Times(problem.B, div); // (48)
        return new Discretization(a + b, SourceAt(problem, a.To))
            .WithOperator("A", () => a)
            .WithOperator("B", () => b)
            .WithOperator("Grad", () => combined.ToMidpoints(2, [(0, 0, 1)], [(0, 1, 1)], [(1, 0, 1)], [(1, 1, 1)]))
            .WithOperator("Div", () => tensorDiv)
            .WithOperator("div", () => div)
            .WithOperator("grad", () => grad)
            .WithEnergy("A");
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(Elasticity problem, RectangularGrid grid)
    {
        var combined = new CombinedGrid(grid);
        // The paper leaves Korn's inequality open; ‖ε y‖² ≥ ½‖Grad y‖² is measured, and attained.
        var korn = Least(combined.Midpoints, problem.A) / 2;
        return
        [
            SecondOrder(grid),
            Claim.PolynomialExactness(1),
            Claim.NegativeAdjoint("Grad", "Div"),
            Claim.NegativeAdjoint("div", "grad"), // (47)
            Claim.SelfAdjoint("A"),
            Claim.SelfAdjoint("B"),
            Claim.Conservation(),
            Claim.PositiveDefinite("A", korn * combined.Friedrichs),
            Claim.NonNegative("B"),
            Claim.Korn("A", "Grad", korn),
            Claim.APrioriBound(Norm.L2, 1 / (korn * combined.Friedrichs)),
        ];
    }
}
