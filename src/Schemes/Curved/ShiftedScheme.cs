namespace Mms.Schemes;

/// <summary>
/// (2.7), (2.8): of second order beside the boundary too, by taking each equation at a point moved off its node.
/// On a rectangular grid it is the base scheme (2.3), (2.4).
/// </summary>
public sealed class ShiftedScheme : IScheme<Poisson, CutGrid>, IScheme<Poisson, RectangularGrid>
{
    private const string Rows = "Section 2, (2.7), (2.8)";
    private const string BaseRows = "Section 2, (2.3), (2.4)";

    /// <inheritdoc/>
    public string Name => "curved/shifted";

    /// <inheritdoc/>
    public string Citation => CurvedFamily.Citation;

    /// <inheritdoc/>
    public Discretization Discretize(Poisson problem, CutGrid grid)
    {
        var fallbacks = FallbackRows(grid).ToList();
        var system = WithSplitting(grid.Assemble((row, node) => Write(row, node, problem, grid)), grid)
            .WithBoundaryErrors(problem, grid)
            .WithFact("fallback-rows", fallbacks.Count);
        if (fallbacks.Count == 0)
        {
            return system;
        }
        return system.WithRowsSetAside("Shortley–Weller rows at a neck or a tip", fallbacks).WithWarning(
            $"at a neck or a tip no shifted point serves, so {fallbacks.Count} of the rows are Shortley–Weller's");
    }

    /// <inheritdoc/>
    public Discretization Discretize(Poisson problem, RectangularGrid grid)
    {
        RequirePlane(grid);
        var system = grid.Assemble((row, node) => BaseScheme.Write(row, node, problem, grid));
        return WithSplitting(system, grid).WithBoundaryErrors(problem, grid);
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(Poisson problem, CutGrid grid) =>
    [
        .. Accuracy(Rows),
        .. Stability(grid),

        // Lemma 2 is false beside a curved boundary, and the proof of (4.8) rests on it.
        .. EnergyMethod().Select(claim => claim.Observed()),
        .. ShiftedRemarks.On(grid),
    ];

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(Poisson problem, RectangularGrid grid) =>
        [.. Accuracy(BaseRows), .. Stability(grid), .. EnergyMethod(), .. Cross(grid)];

    /// <summary>The nodes at which no shifted point serves.</summary>
    internal static IEnumerable<int> FallbackRows(CutGrid grid)
    {
        RequirePlane(grid);
        return Enumerable.Range(0, grid.Nodes.Count).Where(node => Blend.At(grid, node) is null);
    }

    private static void RequirePlane(Grid grid)
    {
        if (grid.Dimension != 2)
        {
            throw new InputException($"the scheme is for 2D, and the box is in {grid.Dimension}D");
        }
    }

    // (4.1): L = A + A0, where A = −(Λ1 + Λ2).
    private static Discretization WithSplitting(Discretization system, Grid grid)
    {
        var withA = system.WithOperator("A", () => grid.Diffusion(_ => 1));
        return withA.WithOperator("A0", () => withA["L"] - withA["A"]);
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

    private static Claim[] Accuracy(string place) =>
    [
        Claim.Order(2),
        Claim.Order(2, Norm.Max).From("Theorem 1, (3.6)"),
        Claim.TruncationOrder(2, Region.Inner).From(place),
        Claim.TruncationOrder(2, Region.NearBoundary).From(place),
        Claim.PolynomialExactness(3).From(place),
    ];

    private static Claim[] Stability(Grid grid) =>
    [
        Claim.MaximumPrinciple().WhereSignsHold().From("Section 3, (3.1)"),
        CurvedFamily.Lemma1(grid).WhereSignsHold(),
        Claim.EnergyStability("A", atMost: 6).From("Theorem 2, (4.6)"),
    ];

    // The rows of A sum to zero. So if (A y, y) is a sum of squared differences (4.5), with any weights, the weighted
    // columns sum to zero too.
    private static Claim[] EnergyMethod() =>
    [
        Claim.SelfAdjoint("A").From("Lemma 2"),
        Claim.Conservation("A").From("Lemma 2, (4.5)"),
        Claim.Inequality("A0", "A", atLeast: -5.0 / 6).From("Theorem 2, (4.8)"),
    ];

    private static Claim[] Cross(RectangularGrid grid) =>
        grid.IsUniform ? [Claim.Identity("L", "A").From("Section 2, last remark")] : [];
}
