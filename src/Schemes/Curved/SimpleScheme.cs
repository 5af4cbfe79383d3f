namespace Mms.Schemes;

/// <summary>
/// (5.3): Λ with the lattice's step in place of ħ. It is not consistent beside the boundary, and converges all the
/// same.
/// </summary>
public sealed class SimpleScheme : IScheme<Poisson, CutGrid>
{
    private const string Place = "Section 5, (5.3)";

    /// <inheritdoc/>
    public string Name => "curved/simple";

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
            for (var axis = 0; axis < grid.Dimension; axis++)
            {
                var arms = node.Backward(axis).Length + node.Forward(axis).Length;
                row.AddLambda(grid, node.Index, axis, weight: arms / (2 * grid.Steps[axis]));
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
        return [.. Accuracy(grid, reaction), .. Stability().Select(reaction.IfNonNegative)];
    }

    private static Claim[] Accuracy(CutGrid grid, ReactionRange reaction) =>
    [
        reaction.PoissonOrder(Claim.Order(2), grid).From(Place),
        Claim.TruncationOrder(2, Region.Inner),
        Claim.TruncationOrder(0, Region.NearBoundary).From(Place),
        Claim.PolynomialExactness(1),
    ];

    private static Claim[] Stability() =>
    [
        Claim.MaximumPrinciple(),
        Claim.APrioriBound(Norm.Max),
    ];
}
