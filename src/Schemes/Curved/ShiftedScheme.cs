namespace Mms.Schemes;

/// <summary>(2.7), (2.8): of second order beside the boundary too, by taking each equation at a point moved off its node.</summary>
public sealed class ShiftedScheme : IScheme<Poisson, CutGrid>
{
    // A neighbour's Λ across a shorter arm than this share of a step would drown the row in its rounding.
    private const double ShortestBorrowedArm = 1e-7;

    /// <inheritdoc/>
    public string Name => "curved/shifted";

    /// <inheritdoc/>
    public string Citation => CurvedFamily.Citation;

    /// <inheritdoc/>
    public Discretization Discretize(Poisson problem, CutGrid grid)
    {
        var fallbacks = FallbackRows(grid).Count();
        var system = grid.Assemble((row, node) =>
            {
                var (sigma, tau, sx, sy) = BlendAt(grid, node.Index) ?? new(0, 0, 1, 1);
                row.AddLambda(grid, node.Index, 0, 1 - tau);
                row.AddLambda(grid, node.Index, 1, 1 - sigma);
                row.AddLambda(grid, tau == 0 ? node.Index : grid.Neighbour(node.Index, 1, sy), 0, tau);
                row.AddLambda(grid, sigma == 0 ? node.Index : grid.Neighbour(node.Index, 0, sx), 1, sigma);
                row.Source = problem.Source(node.Point + new Point(sx * sigma * grid.Steps.X, sy * tau * grid.Steps.Y));
            })
            .WithOperator("A", () => grid.Diffusion(_ => 1))
            .WithBoundaryErrors(problem, grid)
            .WithFact("fallback-rows", fallbacks);
        return fallbacks == 0
            ? system
            : system.WithWarning($"at a neck or a tip no shifted point serves, so {fallbacks} of the rows are Shortley–Weller's");
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(Poisson problem, CutGrid grid)
    {
        var lost = FallbackRows(grid).Any() ? 1 : 0;
        return
        [
            Claim.Order(2),
            Claim.Order(2, Norm.Max),
            Claim.TruncationOrder(2, Region.Inner),
            Claim.TruncationOrder(2 - lost, Region.NearBoundary),
            Claim.PolynomialExactness(3 - lost),
            Claim.MaximumPrinciple().WhereSignsHold(), // (3.1)
            CurvedFamily.Lemma1(grid).WhereSignsHold(),
            Claim.EnergyStability("A", 6), // Theorem 2
        ];
    }

    internal static IEnumerable<int> FallbackRows(CutGrid grid) => grid.Dimension == 2
        ? Enumerable.Range(0, grid.Nodes.Count).Where(node => BlendAt(grid, node) is null)
        : throw new InputException($"the scheme is for 2D, and the box is in {grid.Dimension}D");

    /// <summary>
    /// Λ is of second order at the point moved by (h+ − h−)/3. Arms that differ only by the rounding of the lattice are equal.
    /// </summary>
    private static double Shift(CutGrid grid, int node, int axis) =>
        grid.Arm(node, axis, 1) - grid.Arm(node, axis, -1) is var excess
            && Math.Abs(excess) > 4e-15 * (Math.Abs(grid.Bounds.Low[axis]) + Math.Abs(grid.Bounds.High[axis])) ? excess / 3 : 0;

    private static Blend? BlendAt(CutGrid grid, int node)
    {
        var (a0, b0, h) = (Shift(grid, node, 0), Shift(grid, node, 1), grid.Steps);
        for (var choice = 0; choice < 4; choice++)
        {
            var (sx, sy) = ((a0 >= 0) == (choice < 2) ? 1 : -1, (b0 >= 0) == (choice % 2 == 0) ? 1 : -1);
            var (across, above) = (grid.Neighbour(node, 0, sx), grid.Neighbour(node, 1, sy));
            var (da, db) = (above < grid.Nodes.Count ? Shift(grid, above, 0) - a0 : 0,
                across < grid.Nodes.Count ? Shift(grid, across, 1) - b0 : 0);
            // sx σ H1 = a0 + τ (a1 − a0) and sy τ H2 = b0 + σ (b1 − b0).
            var determinant = sx * h.X * sy * h.Y - da * db;
            var (sigma, tau) = ((a0 * sy * h.Y + da * b0) / determinant, (b0 * sx * h.X + db * a0) / determinant);
            if (Serves(grid, sigma, across, 1) && Serves(grid, tau, above, 0))
            {
                return new(sigma, tau, sx, sy);
            }
        }
        return null;
    }

    private static bool Serves(CutGrid grid, double weight, int neighbour, int axis) => weight == 0
        || (weight > 0 && neighbour < grid.Nodes.Count
            && Math.Min(grid.Arm(neighbour, axis, -1), grid.Arm(neighbour, axis, 1)) > ShortestBorrowedArm * grid.Steps[axis]);

    private readonly record struct Blend(double Sigma, double Tau, int SideX, int SideY);
}
