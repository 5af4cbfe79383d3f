using static Mms.Schemes.Term;

namespace Mms.Schemes;

// A tensor's components run 11, 12, 21, 22, and the gradient's ij is ∂u_i/∂x_j.
public sealed partial class CombinedScheme : IScheme<Elasticity, RectangularGrid>
{
    /// <inheritdoc/>
    public Discretization Discretize(Elasticity problem, RectangularGrid grid)
    {
        var combined = new CombinedGrid(grid);
        Term[] shear = [Dy(0) / 2, Dx(1) / 2];
        var strain = combined.ToMidpoints(components: 2, [Dx(0)], shear, shear, [Dy(1)]);
        var tensorDiv = combined.ToNodes(components: 4, [Dx(0), Dy(1)], [Dx(2), Dy(3)]);
        var div = combined.ToMidpoints(components: 2, [Dx(0), Dy(1)]); // (45)
        var grad = combined.ToNodes(components: 1, [Dx()], [Dy()]); // (46)
        var a = -tensorDiv * Times(problem.A, strain); // (44)
        var b = -grad * Times(problem.B, div); // (48)

        return new Discretization(a + b, SourceAt(problem, a.To))
            .WithOperator("A", () => a)
            .WithOperator("B", () => b)
            .WithOperator("Grad", () => combined.ToMidpoints(components: 2, [Dx(0)], [Dy(0)], [Dx(1)], [Dy(1)]))
            .WithOperator("Div", () => tensorDiv)
            .WithOperator("div", () => div)
            .WithOperator("grad", () => grad)
            .WithEnergy("A");
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(Elasticity problem, RectangularGrid grid)
    {
        var combined = new CombinedGrid(grid);
        Claim[] accuracy = [Order(grid, 2), Claim.PolynomialExactness(1)];
        return [.. accuracy, .. ElasticIdentities(), .. ElasticBounds(problem, combined)];
    }

    private static Claim[] ElasticIdentities() =>
    [
        Claim.NegativeAdjoint("Grad", "Div").From("(41), (43)"),
        Claim.NegativeAdjoint("div", "grad").From("(47)"),
        Claim.SelfAdjoint("A").From("After (44)"),
        Claim.SelfAdjoint("B").From("After (48)"),
        Claim.Conservation(),
    ];

    private static Claim[] ElasticBounds(Elasticity problem, CombinedGrid grid)
    {
        // The paper leaves Korn's inequality open; ‖ε y‖² ≥ ½‖Grad y‖² is measured, and attained.
        var korn = Least(grid.Midpoints, problem.A) / 2;
        var delta = korn * grid.Friedrichs;
        return
        [
            Claim.PositiveDefinite("A", atLeast: delta).From("After (44)"),
            Claim.NonNegative("B").From("After (48)"),
            Claim.Korn("A", "Grad", atLeast: korn),
            Claim.APrioriBound(Norm.L2, atMost: 1 / delta),
        ];
    }

    private static Operator Times(Func<Point, double> coefficient, Operator a) =>
        Operator.Diagonal(a.To, i => coefficient(a.To.PointOf(i))) * a;
}
