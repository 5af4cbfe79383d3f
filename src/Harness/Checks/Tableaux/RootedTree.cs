namespace Mms.Harness.Checks;

/// <summary>A rooted tree. It stands for the order condition Σ b Φ = 1/γ, where γ is its density.</summary>
internal sealed class RootedTree
{
    public const int HighestOrder = 8;

    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸";

    private RootedTree(RootedTree[] children)
    {
        Children = children;
        Order = 1 + children.Sum(child => child.Order);
        Density = children.Aggregate(Order, (product, child) => product * child.Density);
    }

    /// <summary>Every tree to the highest order: by order, and the bushiest first.</summary>
    public static IReadOnlyList<RootedTree> All { get; } = Grow();

    public IReadOnlyList<RootedTree> Children { get; }

    public int Order { get; }

    public int Density { get; }

    /// <summary>As in "Σ b c (A c) = 1/8".</summary>
    public string Condition => Order == 1 ? "Σ b = 1" : $"Σ b {Product} = 1/{Density}";

    private string Product => Children is [var only]
        ? only.Factor
        : string.Join(' ', Children.CountBy(child => child).Select(alike => alike.Key.Power(alike.Value)));

    private string Factor => Children switch
    {
        [] => "c",
        [_] => $"A {Product}",
        _ when Children.All(child => child.Order == 1) => $"A {Product}",
        _ => $"A ({Product})",
    };

    private static List<RootedTree> Grow()
    {
        List<RootedTree> trees = [];
        for (var order = 1; order <= HighestOrder; order++)
        {
            trees.AddRange([.. Forests(trees, 0, order - 1).Select(children => new RootedTree(children))]);
        }
        return trees;
    }

    // Trees are taken in the order of the list, so that each forest comes once.
    private static IEnumerable<RootedTree[]> Forests(List<RootedTree> trees, int first, int nodes) => nodes == 0
        ? [[]]
        : from i in Enumerable.Range(first, trees.Count - first)
          where trees[i].Order <= nodes
          from rest in Forests(trees, i, nodes - trees[i].Order)
          select (RootedTree[])[trees[i], .. rest];

    private string Power(int exponent)
    {
        var basis = Order == 1 ? Factor : $"({Factor})";
        return exponent == 1 ? basis : basis + Superscripts[exponent];
    }
}
