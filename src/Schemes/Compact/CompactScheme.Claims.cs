namespace Mms.Schemes;

// What the paper states for Poisson's equation.
public sealed partial class CompactScheme
{
    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(Poisson problem, RectangularGrid grid)
    {
        var axes = FamiliesOn(grid);
        var weights = Array.ConvertAll(axes, family => family.Weights(derivative: 2));
        var order = weights.Min(along => along.OrderOn(grid));
        var degree = weights.Min(along => DegreeWithClosure(along, grid));
        var hasFullRank = Array.TrueForAll(weights, along => along.HasFullRank);
        var reaction = new ReactionRange(problem, grid);
        var orders = Orders(order, hasFullRank ? "Section 2, min(M₁, M₂)" : "Section 1, (5)");
        return
        [
            .. orders.Select(claim => reaction.PoissonOrder(claim, grid)),
            Claim.PolynomialExactness(degree).From(hasFullRank ? "Section 1, (3), (4)" : "Section 1, (5)"),
            .. Shape(grid, axes, reaction),
            .. Symmetry(grid, axes, reaction),
            .. Monotonicity(axes).Select(reaction.IfNonNegative),
            .. OpenQuestions(),
        ];
    }

    private static Claim[] Orders(int order, string place) =>
        [Claim.Order(order).From(place), Claim.Order(order, Norm.Max).From(place)];

    private static Claim[] Shape(RectangularGrid grid, CompactFamily[] axes, ReactionRange reaction)
    {
        var cross = new CrossShape(grid, axes, reaction.IsPresent);
        if (grid.Dimension == 1 || !cross.FitsAtTheCentre)
        {
            return [];
        }
        return [Claim.AtMost("weight outside the wide cross", 0, cross.WeightOutside).From("Section 2, wide cross")];
    }

    private static Claim[] Symmetry(RectangularGrid grid, CompactFamily[] axes, ReactionRange reaction)
    {
        var isSymmetric = Array.TrueForAll(axes, axis => axis.IsClassical || (axis.IsNumerov && grid.IsUniform));
        if (!isSymmetric)
        {
            return [];
        }

        // B c is self-adjoint only if the two commute.
        var commute = reaction.Least == reaction.Greatest || Array.TrueForAll(axes, axis => axis.IsClassical);
        var definite = reaction.IfCoercive(Claim.PositiveDefinite(), ReactionRange.FriedrichsOf(grid.Bounds));
        return [Claim.SelfAdjoint().Provided(commute, "a constant c"), definite.Provided(commute, "a constant c")];
    }

    private static Claim[] Monotonicity(CompactFamily[] axes) =>
        Array.TrueForAll(axes, axis => axis.IsClassical) ? [Claim.MaximumPrinciple()] : [];

    // The paper leaves stability and conditioning open, so they are measured and not claimed.
    private static Claim[] OpenQuestions() =>
    [
        Claim.APrioriBound(Norm.L2).Observed().From("Closing remark"),
        Claim.ConditionNumber().From("Closing remark"),
    ];

    // The rows that close a wide stencil at the boundary gain nothing from symmetry.
    private static int DegreeWithClosure(CompactWeights weights, RectangularGrid grid)
    {
        var degree = weights.DegreeOn(grid);
        var needsClosure = !weights.Fits(i: 1, cells: 2);
        return needsClosure ? Math.Min(degree, weights.HighestOrder + 1) : degree;
    }
}
