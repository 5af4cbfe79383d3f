using System.Collections.Concurrent;

namespace Mms.Schemes;

/// <summary>Compact schemes of any order on any rectangular grid: for Poisson's equation, −Σ (Π B) A y = (Π B) f.</summary>
public sealed partial class CompactScheme : IScheme<Poisson, RectangularGrid>
{
    private const int LongestReach = 4;
    private const double NearlySingular = 20;

    private static readonly CompactRow Identity = new(0, [], 0, [1]);

    private readonly (int Before, int After) left;
    private readonly (int Before, int After) right;
    private readonly int? rank;
    private readonly ConcurrentDictionary<int, CompactWeights> inner = [];
    private readonly ConcurrentDictionary<(int, int), CompactWeights> closures = [];

    /// <summary>The scheme whose α reach <paramref name="left"/> nodes to each side, and whose β reach <paramref name="right"/>.</summary>
    /// <param name="left">The reach of the unknown's stencil.</param>
    /// <param name="right">The reach of the source's stencil.</param>
    /// <param name="rank">How many consequences of the equation are used; by default, as many as the stencil allows.</param>
    public CompactScheme((int Before, int After) left, (int Before, int After) right, int? rank = null)
    {
        if (new[] { left.Before, left.After, right.Before, right.After }.Any(reach => reach is < 0 or > LongestReach))
        {
            throw new InputException($"left and right reach from 0 to the limit of {LongestReach} nodes on each side");
        }
        (this.left, this.right, this.rank) = (left, right, rank);
    }

    /// <inheritdoc/>
    public string Name => "compact";

    /// <inheritdoc/>
    public string Citation => "V. I. Paasonen, On the structure of compact schemes on non-uniform grids";

    /// <inheritdoc/>
    public Discretization Discretize(Poisson problem, RectangularGrid grid)
    {
        var rows = Enumerable.Range(0, 3).Select(axis =>
            axis < grid.Dimension ? Enumerable.Range(1, grid.Cells(axis) - 1).Select(i => RowAt(grid, axis, i)).ToArray() : []).ToArray();
        var sources = new double?[grid.Nodes.Total];

        // The product of A along one axis, if any, and B along the others.
        void Product(Row row, int node, int? differenced, Action<Row, int, double> add)
        {
            (int Start, double[] Weights) Along(int axis) =>
                (axis < grid.Dimension ? rows[axis][grid.PositionOf(node, axis) - 1] : Identity) is var weights && axis == differenced
                    ? (weights.LeftStart, weights.Alpha)
                    : (weights.RightStart, weights.Beta);
            var (x, y, z) = (Along(0), Along(1), Along(2));
            for (var k = 0; k < z.Weights.Length; k++)
            {
                for (var j = 0; j < y.Weights.Length; j++)
                {
                    for (var i = 0; i < x.Weights.Length; i++)
                    {
                        add(row, grid.IndexOf(x.Start + i, y.Start + j, z.Start + k), x.Weights[i] * y.Weights[j] * z.Weights[k]);
                    }
                }
            }
        }

        Action<Row, int, double> addSource = (row, node, weight) =>
            row.Source += weight * (sources[node] ??= problem.Source(grid.Nodes.PointOf(node)));
        var system = grid.Assemble((row, node) =>
        {
            for (var axis = 0; axis < grid.Dimension; axis++)
            {
                Product(row, node.Index, axis, static (row, column, weight) => row.Add(column, -weight));
            }
            Product(row, node.Index, null, addSource);
        });
        return WithGrowth(system, rows.SelectMany(axis => axis))
            .WithOperator("B",
                () => grid.Operator((row, node) => Product(row, node.Index, null, static (row, column, weight) => row.Add(column, weight))))
            .WithStencilPicture("L")
            .WithStencilPicture("B");
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(Poisson problem, RectangularGrid grid)
    {
        var weights = Weights(2);
        var needsClosure = !weights.Fits(1, 2);
        var isSymmetric = left == (1, 1) && (right == (0, 0) || (right == (1, 1) && grid.IsUniform));
        return
        [
            Claim.Order(weights.OrderOn(grid)),
            Claim.Order(weights.OrderOn(grid), Norm.Max),
            Claim.PolynomialExactness(needsClosure ? Math.Min(weights.DegreeOn(grid), weights.HighestOrder + 1) : weights.DegreeOn(grid)),
            .. isSymmetric ? [Claim.SelfAdjoint(), Claim.PositiveDefinite()] : Array.Empty<Claim>(),
            .. left == (1, 1) && right == (0, 0) ? [Claim.MaximumPrinciple()] : Array.Empty<Claim>(),
            .. OpenQuestions(),
        ];
    }

    // The paper leaves stability and conditioning open, so they are measured and not claimed.
    private static Claim[] OpenQuestions() => [Claim.APrioriBound(Norm.L2).Observed(), Claim.ConditionNumber()];

    private static Discretization WithGrowth(Discretization system, IEnumerable<CompactRow> rows)
    {
        var worst = rows.MaxBy(row => row.Growth)!;
        system = system.WithFact("weight-growth", worst.Growth);
        return worst.Growth < NearlySingular ? system : system.WithWarning(FormattableString.Invariant(
            $"the weights are near to singular: Σ|β| reaches {worst.Growth:F0} where Σβ = 1, in the row whose stencil starts at node {worst.LeftStart}; use a narrower stencil, or less jitter"));
    }

    private CompactWeights Weights(int derivative) => inner.GetOrAdd(derivative, _ => new(derivative, left, right, rank));

    // Where the stencil does not fit: the three-point A, and B on the nearest 2⌊M̄/2⌋ + 1 nodes.
    private CompactRow RowAt(RectangularGrid grid, int axis, int i)
    {
        var (weights, cells) = (Weights(2), grid.Cells(axis));
        if (weights.Fits(i, cells))
        {
            return weights.At(grid, axis, i);
        }
        var half = Math.Max(weights.HighestOrder, 0) / 2;
        var start = cells >= 2 * half
            ? Math.Clamp(i - half, 0, cells - 2 * half)
            : throw new InputException($"this stencil needs {2 * half} or more cells along each axis, and the grid has {cells}");
        return closures.GetOrAdd((i - start, start + 2 * half - i), reach => new(2, (1, 1), reach, null)).At(grid, axis, i);
    }
}
