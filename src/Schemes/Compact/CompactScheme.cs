using static System.FormattableString;

namespace Mms.Schemes;

/// <summary>
/// Compact schemes of any order on any rectangular grid: −Σ (Π B) A y + (Π B) c y = (Π B) f.
/// </summary>
public sealed partial class CompactScheme : IScheme<Poisson, RectangularGrid>
{
    private const int LongestReach = 4;
    private const double NearlySingular = 20;
    private const string PairsNeeded = "give one pair, or a pair for each axis";

    // One for all the axes, or one for each.
    private readonly CompactFamily[] families;

    /// <summary>
    /// The scheme whose α reach <paramref name="left"/> nodes to each side, and whose β reach <paramref name="right"/>.
    /// </summary>
    /// <param name="left">The reach of the unknown's stencil.</param>
    /// <param name="right">The reach of the source's stencil.</param>
    /// <param name="rank">
    /// How many consequences of the equation are used; by default, as many as the stencil allows.
    /// </param>
    public CompactScheme((int Before, int After) left, (int Before, int After) right, int? rank = null)
        : this([left], [right], rank)
    {
    }

    /// <summary>Each list has one reach for all the axes, or one for each.</summary>
    internal CompactScheme((int Before, int After)[] left, (int Before, int After)[] right, int? rank) =>
        families = Families(left, right, rank);

    /// <inheritdoc/>
    public string Name => "compact";

    /// <inheritdoc/>
    public string Citation => "V. I. Paasonen, On the structure of compact schemes on non-uniform grids";

    /// <inheritdoc/>
    public Features Accepts => Features.Reaction;

    /// <inheritdoc/>
    public Discretization Discretize(Poisson problem, RectangularGrid grid)
    {
        var cross = new WideCross(grid, FamiliesOn(grid));
        var sources = new double?[grid.Nodes.Total];
        double SourceAt(int node) => sources[node] ??= problem.Source(grid.Nodes.PointOf(node));
        var hasReaction = new ReactionTerm(problem).IsPresent;
        var reactions = new double?[hasReaction ? grid.Nodes.Total : 0];
        double ReactionAt(int node) => reactions[node] ??= problem.Reaction(grid.Nodes.PointOf(node));

        AddTerm add = (row, node, weight) => row.Add(node, weight);
        AddTerm subtract = (row, node, weight) => row.Add(node, -weight);
        AddTerm addSource = (row, node, weight) => row.Source += weight * SourceAt(node);
        AddTerm addReaction = (row, node, weight) => row.Add(node, weight * ReactionAt(node));

        var system = grid.Assemble((row, node) =>
        {
            for (var axis = 0; axis < grid.Dimension; axis++)
            {
                cross.Difference(row, node.Index, axis, subtract); // −(Π B) A y
            }
            if (hasReaction)
            {
                cross.Average(row, node.Index, addReaction); // (Π B) c y
            }
            cross.Average(row, node.Index, addSource); // (Π B) f
        });
        return WithGrowth(system, cross.Rows)
            .WithOperator("B", () => grid.Operator((row, node) => cross.Average(row, node.Index, add)))
            .WithStencilPicture("L")
            .WithStencilPicture("B");
    }

    private static CompactFamily[] Families(
        (int Before, int After)[] left, (int Before, int After)[] right, int? rank)
    {
        var reaches = left.Concat(right).SelectMany(reach => new[] { reach.Before, reach.After });
        if (reaches.Any(reach => reach is < 0 or > LongestReach))
        {
            throw new InputException($"left and right reach from 0 to the limit of {LongestReach} nodes on each side");
        }
        if (left.Length > 1 && right.Length > 1 && left.Length != right.Length)
        {
            throw new InputException($"left has {left.Length} pairs and right has {right.Length}; {PairsNeeded}");
        }
        var axes = Enumerable.Range(0, Math.Max(left.Length, right.Length));
        return [.. axes.Select(axis => new CompactFamily(Along(axis, left), Along(axis, right), rank))];
    }

    private static T Along<T>(int axis, T[] oneOrEach) => oneOrEach is [var only] ? only : oneOrEach[axis];

    private CompactFamily[] FamiliesOn(RectangularGrid grid)
    {
        if (families.Length > 1 && families.Length != grid.Dimension)
        {
            throw new InputException(
                $"left or right has {families.Length} pairs, and the grid is {grid.Dimension}D; {PairsNeeded}");
        }
        return [.. Enumerable.Range(0, grid.Dimension).Select(axis => Along(axis, families))];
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
