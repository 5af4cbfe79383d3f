namespace Mms.Schemes;

/// <summary>
/// (2.7), (2.8): of second order beside the boundary too, by taking each equation at a point moved off its node.
/// </summary>
public sealed class ShiftedScheme : IScheme<Poisson, CutGrid>
{
    /// <inheritdoc/>
    public string Name => "curved/shifted";

    /// <inheritdoc/>
    public string Citation => CurvedFamily.Citation;

    /// <inheritdoc/>
    public Discretization Discretize(Poisson problem, CutGrid grid)
    {
        var fallbacks = FallbackRows(grid).Count();
        var system = grid.Assemble((row, node) => Write(row, node, problem, grid))
            .WithOperator("A", () => grid.Diffusion(_ => 1))
            .WithBoundaryErrors(problem, grid)
            .WithFact("fallback-rows", fallbacks);
        if (fallbacks == 0)
        {
            return system;
        }
        return system.WithWarning(
            $"at a neck or a tip no shifted point serves, so {fallbacks} of the rows are Shortley–Weller's");
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(Poisson problem, CutGrid grid) => [.. Accuracy(grid), .. Stability(grid)];

    /// <summary>The nodes at which no shifted point serves.</summary>
    internal static IEnumerable<int> FallbackRows(CutGrid grid)
    {
        if (grid.Dimension != 2)
        {
            throw new InputException($"the scheme is for 2D, and the box is in {grid.Dimension}D");
        }
        return Enumerable.Range(0, grid.Nodes.Count).Where(node => Blend.At(grid, node) is null);
    }

    // −[(1 − τ) Λ1 y + (1 − σ) Λ2 y + τ Λ1 y(y-neighbour) + σ Λ2 y(x-neighbour)] = f(x + sx σ H1, y + sy τ H2).
    private static void Write(Row row, in Node node, Poisson problem, CutGrid grid)
    {
        var (sigma, tau, sx, sy) = Blend.At(grid, node.Index) ?? Blend.Unshifted;
        var xNeighbour = grid.Neighbour(node.Index, 0, sx);
        var yNeighbour = grid.Neighbour(node.Index, 1, sy);
        row.AddLambda(grid, node.Index, axis: 0, weight: 1 - tau);
        row.AddLambda(grid, node.Index, axis: 1, weight: 1 - sigma);
        row.AddLambda(grid, yNeighbour, axis: 0, weight: tau);
        row.AddLambda(grid, xNeighbour, axis: 1, weight: sigma);
        row.Source = problem.Source(node.Point + new Point(sx * sigma * grid.Steps.X, sy * tau * grid.Steps.Y));
    }

    private static Claim[] Accuracy(CutGrid grid)
    {
        var isShiftedEverywhere = !FallbackRows(grid).Any();
        return
        [
            Claim.Order(2),
            Claim.Order(2, Norm.Max),
            Claim.TruncationOrder(2, Region.Inner),
            Claim.TruncationOrder(isShiftedEverywhere ? 2 : 1, Region.NearBoundary),
            Claim.PolynomialExactness(isShiftedEverywhere ? 3 : 2),
        ];
    }

    private static Claim[] Stability(CutGrid grid) =>
    [
        Claim.MaximumPrinciple().WhereSignsHold(), // (3.1)
        CurvedFamily.Lemma1(grid).WhereSignsHold(),
        Claim.EnergyStability("A", atMost: 6), // Theorem 2
    ];
}
