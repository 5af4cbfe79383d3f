namespace Mms.Schemes;

/// <summary>(5.1): −Σ Λ y + c y = f, with the arms that the boundary leaves.</summary>
public sealed class ShortleyWellerScheme : IScheme<Poisson, CutGrid>
{
    private const string Place = "Section 5, (5.1)";

    /// <inheritdoc/>
    public string Name => "curved/shortley-weller";

    /// <inheritdoc/>
    public string Citation => CurvedFamily.Citation;

    /// <inheritdoc/>
    public Features Accepts => Features.Reaction;

    /// <inheritdoc/>
    public Discretization Discretize(Poisson problem, CutGrid grid)
    {
        var reaction = new ReactionTerm(problem);
        var system = grid.Assemble((row, node) =>
        {
            foreach (ref readonly var link in node.Links)
            {
                row.Flux(link, 1 / link.Length);
            }
            reaction.AddAt(row, node);
            row.Source = problem.Source(node.Point);
        });
        return system.WithBoundaryErrors(problem, grid);
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(Poisson problem, CutGrid grid)
    {
        var reaction = new ReactionRange(problem, grid);
        return [.. Accuracy(grid, reaction), .. Stability(grid).Select(reaction.IfNonNegative)];
    }

    private static Claim[] Accuracy(CutGrid grid, ReactionRange reaction) =>
    [
        reaction.PoissonOrder(Claim.Order(2), grid),
        reaction.PoissonOrder(Claim.Order(2, Norm.Max), grid).From(Place),
        Claim.TruncationOrder(2, Region.Inner).From(Place),
        Claim.TruncationOrder(1, Region.NearBoundary).From(Place),
        Claim.PolynomialExactness(2),
    ];

    private static Claim[] Stability(CutGrid grid) =>
    [
        Claim.MaximumPrinciple(),
        CurvedFamily.Lemma1(grid),
    ];
}
