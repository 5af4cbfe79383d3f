using static System.FormattableString;

namespace Mms.Schemes;

/// <summary>
/// Compact schemes of any order on any rectangular grid: for Poisson's equation, −Σ (Π B) A y = (Π B) f.
/// </summary>
public sealed partial class CompactScheme : IScheme<Poisson, RectangularGrid>
{
    private const int LongestReach = 4;
    private const double NearlySingular = 20;

    private readonly (int Before, int After) left;
    private readonly (int Before, int After) right;
    private readonly CompactFamily family;

    /// <summary>
    /// The scheme whose α reach <paramref name="left"/> nodes to each side, and whose β reach <paramref name="right"/>.
    /// </summary>
    /// <param name="left">The reach of the unknown's stencil.</param>
    /// <param name="right">The reach of the source's stencil.</param>
    /// <param name="rank">
    /// How many consequences of the equation are used; by default, as many as the stencil allows.
    /// </param>
    public CompactScheme((int Before, int After) left, (int Before, int After) right, int? rank = null)
    {
        int[] reaches = [left.Before, left.After, right.Before, right.After];
        if (reaches.Any(reach => reach is < 0 or > LongestReach))
        {
            throw new InputException($"left and right reach from 0 to the limit of {LongestReach} nodes on each side");
        }
        this.left = left;
        this.right = right;
        family = new(left, right, rank);
    }

    /// <inheritdoc/>
    public string Name => "compact";

    /// <inheritdoc/>
    public string Citation => "V. I. Paasonen, On the structure of compact schemes on non-uniform grids";

    private bool IsClassical => left == (1, 1) && right == (0, 0);

    private bool IsNumerov => left == (1, 1) && right == (1, 1);

    /// <inheritdoc/>
    public Discretization Discretize(Poisson problem, RectangularGrid grid)
    {
        var cross = new WideCross(grid, family);
        var sources = new double?[grid.Nodes.Total];
        double SourceAt(int node) => sources[node] ??= problem.Source(grid.Nodes.PointOf(node));

        AddTerm add = (row, node, weight) => row.Add(node, weight);
        AddTerm subtract = (row, node, weight) => row.Add(node, -weight);
        AddTerm addSource = (row, node, weight) => row.Source += weight * SourceAt(node);

        var system = grid.Assemble((row, node) =>
        {
            for (var axis = 0; axis < grid.Dimension; axis++)
            {
                cross.Difference(row, node.Index, axis, subtract); // −(Π B) A y
            }
            cross.Average(row, node.Index, addSource); // (Π B) f
        });
        return WithGrowth(system, cross.Rows)
            .WithOperator("B", () => grid.Operator((row, node) => cross.Average(row, node.Index, add)))
            .WithStencilPicture("L")
            .WithStencilPicture("B");
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(Poisson problem, RectangularGrid grid)
    {
        var weights = family.Weights(derivative: 2);
        return
        [
            .. Accuracy(weights.OrderOn(grid), DegreeWithClosure(weights, grid)),
            .. Symmetry(grid),
            .. Monotonicity(),
            .. OpenQuestions(),
        ];
    }

    private static Claim[] Accuracy(int order, int exactDegree) =>
    [
        Claim.Order(order),
        Claim.Order(order, Norm.Max),
        Claim.PolynomialExactness(exactDegree),
    ];

    private Claim[] Symmetry(RectangularGrid grid)
    {
        var isSymmetric = IsClassical || (IsNumerov && grid.IsUniform);
        return isSymmetric ? [Claim.SelfAdjoint(), Claim.PositiveDefinite()] : [];
    }

    private Claim[] Monotonicity() => IsClassical ? [Claim.MaximumPrinciple()] : [];

    // The paper leaves stability and conditioning open, so they are measured and not claimed.
    private static Claim[] OpenQuestions() => [Claim.APrioriBound(Norm.L2).Observed(), Claim.ConditionNumber()];

    // The rows that close a wide stencil at the boundary gain nothing from symmetry.
    private static int DegreeWithClosure(CompactWeights weights, RectangularGrid grid)
    {
        var degree = weights.DegreeOn(grid);
        var needsClosure = !weights.Fits(i: 1, cells: 2);
        return needsClosure ? Math.Min(degree, weights.HighestOrder + 1) : degree;
    }

    private static Discretization WithGrowth(Discretization system, IEnumerable<CompactRow> rows)
    {
        var worst = rows.OrderByDescending(row => row.Growth).First();
        system = system.WithFact("weight-growth", worst.Growth);
        if (worst.Growth < NearlySingular)
        {
            return system;
        }
        return system.WithWarning(
            Invariant($"the weights are near to singular: Σ|β| reaches {worst.Growth:F0} where Σβ = 1, ")
            + Invariant($"in the row whose stencil starts at node {worst.LeftStart}; ")
            + "use a narrower stencil, or less jitter");
    }
}
