namespace Mms.Schemes;

/// <summary>
/// (2.7), (2.8): of second order beside the boundary too, by taking each equation at a point moved off its node.
/// On a rectangular grid it is the base scheme (2.3), (2.4).
/// </summary>
public sealed class ShiftedScheme : IScheme<Poisson, CutGrid>, IScheme<Poisson, RectangularGrid>
{
    private const string Rows = "Section 2, (2.7), (2.8)";
    private const string BaseRows = "Section 2, (2.3), (2.4)";

    // Theorem 2 is false: its constant grows as an arm to the power −½. A search found none over 2.6 with arms this
    // long.
    private const double LeastArm = 1e-3;

    /// <inheritdoc/>
    public string Name => "curved/shifted";

    /// <inheritdoc/>
    public string Citation => CurvedFamily.Citation;

    /// <inheritdoc/>
    public Features Accepts => Features.Reaction;

    /// <inheritdoc/>
    public Discretization Discretize(Poisson problem, CutGrid grid)
    {
        var fallbacks = FallbackRows(grid).ToList();
        var rows = grid.Assemble((row, node) => Write(row, node, problem, grid));
        var system = WithSplitting(rows, problem, grid, node => PointOf(node, grid))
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
        return WithSplitting(system, problem, grid, BaseScheme.PointOf).WithBoundaryErrors(problem, grid);
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(Poisson problem, CutGrid grid)
    {
        var reaction = new ReactionRange(problem, ShiftedPoints(grid, node => PointOf(node, grid)));
        return
        [
            .. Accuracy(Rows, grid, reaction),
            .. Stability(grid, reaction, hasLongArms: ShortestArm(grid) >= LeastArm),

            // Lemma 2 is false beside a curved boundary, and the proof of (4.8) rests on it.
            .. EnergyMethod().Select(claim => claim.Observed()),
            .. ShiftedRemarks.On(grid).Select(claim => claim.Provided(!reaction.IsPresent, "c = 0")),
        ];
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(Poisson problem, RectangularGrid grid)
    {
        RequirePlane(grid);
        var reaction = new ReactionRange(problem, ShiftedPoints(grid, BaseScheme.PointOf));
        return
        [
            .. Accuracy(BaseRows, grid, reaction),
            .. Stability(grid, reaction, hasLongArms: true),
            .. EnergyMethod(),
            .. Cross(problem, grid),
        ];
    }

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

    // (4.1): L = A + A0 + c, where A = −(Λ1 + Λ2).
    private static Discretization WithSplitting(
        Discretization system, Poisson problem, Grid grid, Func<Node, ShiftedPoint> pointOf)
    {
        Operator Reaction() => grid.Operator((row, node) => pointOf(node).AddReaction(row, node.Index, problem));
        var named = system.WithOperator("A", () => grid.Diffusion(_ => 1)).WithOperator(ReactionTerm.Name, Reaction);
        return named.WithOperator("A0", () => named["L"] - named["A"] - named[ReactionTerm.Name]);
    }

    private static ShiftedPoint PointOf(in Node node, CutGrid grid)
    {
        var (sigma, tau, sx, sy) = Blend.At(grid, node.Index) ?? Blend.Unshifted;
        var point = node.Point + new Point(sx * sigma * grid.Steps.X, sy * tau * grid.Steps.Y);
        return new(point, grid.Neighbour(node.Index, 0, sx), sigma, grid.Neighbour(node.Index, 1, sy), tau);
    }

    private static List<Point> ShiftedPoints(Grid grid, Func<Node, ShiftedPoint> pointOf)
    {
        var points = new List<Point>();
        grid.ForEach(node => points.Add(pointOf(node).Point));
        return points;
    }

    // −[(1 − τ) Λ1 y + (1 − σ) Λ2 y + τ Λ1 y(y-neighbour) + σ Λ2 y(x-neighbour)] + c y = f, at the shifted point.
    private static void Write(Row row, in Node node, Poisson problem, CutGrid grid)
    {
        var shifted = PointOf(node, grid);
        var (point, xNeighbour, sigma, yNeighbour, tau) = shifted;
        row.AddLambda(grid, node.Index, axis: 0, weight: 1 - tau);
        row.AddLambda(grid, node.Index, axis: 1, weight: 1 - sigma);
        row.AddLambda(grid, yNeighbour, axis: 0, weight: tau);
        row.AddLambda(grid, xNeighbour, axis: 1, weight: sigma);
        shifted.AddReaction(row, node.Index, problem);
        row.Source = problem.Source(point);
    }

    /// <summary>As a share of the step.</summary>
    private static double ShortestArm(CutGrid grid)
    {
        var shortest = 1.0;
        for (var node = 0; node < grid.Nodes.Count; node++)
        {
            for (var axis = 0; axis < grid.Dimension; axis++)
            {
                var arm = Math.Min(grid.Arm(node, axis, -1), grid.Arm(node, axis, 1));
                shortest = Math.Min(shortest, arm / grid.Steps[axis]);
            }
        }
        return shortest;
    }

    private static bool InterpolatesReaction(Grid grid, ReactionRange reaction) =>
        reaction.IsPresent && grid is not RectangularGrid { IsUniform: true };

    private static Claim[] Accuracy(string place, Grid grid, ReactionRange reaction) =>
    [
        reaction.PoissonOrder(Claim.Order(2), grid),
        reaction.PoissonOrder(Claim.Order(2, Norm.Max), grid).From("Theorem 1, (3.6)"),
        Claim.TruncationOrder(2, Region.Inner).From(place),
        Claim.TruncationOrder(2, Region.NearBoundary).From(place),
        Claim.PolynomialExactness(InterpolatesReaction(grid, reaction) ? 1 : 3).From(place),
    ];

    // An interpolated c y need not have (c y, y) ≥ 0, even where c ≥ 0.
    private static Claim[] Stability(Grid grid, ReactionRange reaction, bool hasLongArms) =>
    [
        reaction.IfNonNegative(Claim.MaximumPrinciple()).WhereSignsHold().From("Section 3, (3.1)"),
        reaction.IfNonNegative(CurvedFamily.Lemma1(grid)).WhereSignsHold(),
        reaction.IfNonNegative(Claim.EnergyStability("A", atMost: 6))
            .Provided(!InterpolatesReaction(grid, reaction), "c = 0, or a uniform grid on a box")
            .ObservedUnless(hasLongArms, "no arm under a thousandth of the step")
            .From("Theorem 2, (4.6)"),
    ];

    // The rows of A sum to zero. So if (A y, y) is a sum of squared differences (4.5), with any weights, the weighted
    // columns sum to zero too.
    private static Claim[] EnergyMethod() =>
    [
        Claim.SelfAdjoint("A").From("Lemma 2"),
        Claim.Conservation("A").From("Lemma 2, (4.5)"),
        Claim.Inequality("A0", "A", atLeast: -5.0 / 6).From("Theorem 2, (4.8)"),
    ];

    private static Claim[] Cross(Poisson problem, RectangularGrid grid) =>
        grid.IsUniform ? [new ReactionTerm(problem).Splitting("A").From("Section 2, last remark")] : [];
}
