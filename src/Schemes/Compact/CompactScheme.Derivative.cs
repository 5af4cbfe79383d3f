namespace Mms.Schemes;

// The derivative by itself: B y = A u, with exact values of y where the stencil does not fit.
public sealed partial class CompactScheme : IScheme<Derivative, RectangularGrid>
{
    /// <inheritdoc/>
    public Discretization Discretize(Derivative problem, RectangularGrid grid)
    {
        var weights = FamiliesOn(grid)[0].Weights(problem.Order);
        var window = new Window(grid, i => weights.Fits(i, grid.Cells(0)));
        var rows = Array.ConvertAll(window.FreePositions, i => weights.At(grid, 0, i));
        var system = window.Assemble((row, node) =>
        {
            var (leftStart, alpha, rightStart, beta) = rows[node.Index];
            var x = grid.Coordinates(0);
            for (var j = 0; j < beta.Length; j++)
            {
                row.Add(window.NodeAtPosition[rightStart + j], beta[j]);
            }
            for (var j = 0; j < alpha.Length; j++)
            {
                row.Source += alpha[j] * problem.Source(new Point(x[leftStart + j]));
            }
        });
        return WithGrowth(system, rows);
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(Derivative problem, RectangularGrid grid)
    {
        var weights = FamiliesOn(grid)[0].Weights(problem.Order);
        var place = weights.HasFullRank ? "Section 1, (6), (7)" : "Section 1, (8)";
        return
        [
            .. Orders(weights.OrderOn(grid), place),
            Claim.PolynomialExactness(weights.DegreeOn(grid)).From(place),
            .. OpenQuestions(),
        ];
    }
}
