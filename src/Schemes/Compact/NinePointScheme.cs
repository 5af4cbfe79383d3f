using static System.FormattableString;

namespace Mms.Schemes;

/// <summary>
/// Poisson's equation to order 6 on the nine points of a square grid:
/// −(Λ₁ + Λ₂ + h² Λ₁Λ₂/6) y = f + h² Δf/12 + h⁴ (Δ²f + 2 f_xxyy)/360.
/// </summary>
public sealed class NinePointScheme : IScheme<Poisson, RectangularGrid>
{
    private const int Order = 6;
    private const string Place = "Introduction, nine points";

    private static readonly double[] SecondDifference = [1, -2, 1];
    private static readonly double[] Identity = [0, 1, 0];

    /// <inheritdoc/>
    public string Name => "compact/nine-point";

    /// <inheritdoc/>
    public string Citation => "Sh. E. Mikeladze (1941), as cited by V. I. Paasonen, "
        + "On the structure of compact schemes on non-uniform grids";

    /// <inheritdoc/>
    public Discretization Discretize(Poisson problem, RectangularGrid grid)
    {
        var h = Step(grid);
        var system = grid.Assemble((row, node) =>
        {
            var left = grid.PositionOf(node.Index, 0) - 1;
            var bottom = grid.PositionOf(node.Index, 1) - 1;
            for (var j = 0; j < 3; j++)
            {
                for (var i = 0; i < 3; i++)
                {
                    row.Add(grid.IndexOf(left + i, bottom + j), -Weight(i, j) / (h * h));
                }
            }
            row.Source = CorrectedSource(problem, node.Point, h);
        });
        return system.WithStencilPicture("L");
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(Poisson problem, RectangularGrid grid) =>
    [
        Claim.Order(Order).From(Place),
        Claim.Order(Order, Norm.Max).From(Place),
        Claim.PolynomialExactness(Order + 1).From(Place),
        Claim.SelfAdjoint(),
        Claim.PositiveDefinite(),
        Claim.MaximumPrinciple(),
        Claim.APrioriBound(Norm.Max, atMost: Barrier(grid)),
    ];

    // Of h² (Λ₁ + Λ₂ + h² Λ₁Λ₂/6).
    private static double Weight(int i, int j) =>
        SecondDifference[i] * Identity[j] + Identity[i] * SecondDifference[j]
        + SecondDifference[i] * SecondDifference[j] / 6;

    private static double CorrectedSource(Poisson problem, Point point, double h)
    {
        double F(int x, int y) => problem.SourceDerivative(point, x, y);

        var laplacian = F(2, 0) + F(0, 2);
        var mixed = F(2, 2);
        var biharmonic = F(4, 0) + 2 * mixed + F(0, 4);
        return problem.Source(point) + h * h * laplacian / 12 + Math.Pow(h, 4) * (biharmonic + 2 * mixed) / 360;
    }

    // The scheme is exact on x (l − x)/2, whose source is 1.
    private static double Barrier(RectangularGrid grid) =>
        Math.Pow(Math.Min(grid.Bounds.Sides.X, grid.Bounds.Sides.Y), 2) / 8;

    private static double Step(RectangularGrid grid)
    {
        const string remedy = "'compact' takes any rectangular grid";
        if (grid.Dimension != 2 || !grid.IsUniform)
        {
            throw new InputException($"the scheme needs a uniform grid in 2D; {remedy}");
        }
        var steps = CellStep.Of(grid);
        var (x, y) = (steps[0], steps[1]);
        if (Math.Abs(x.Length / y.Length - 1) > x.Rounding + y.Rounding)
        {
            throw new InputException(
                Invariant($"the scheme needs equal steps, and they are {x.Length:G9} and {y.Length:G9}; {remedy}"));
        }
        return x.Length;
    }
}
