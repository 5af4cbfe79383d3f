namespace Mms.Harness.Checks;

/// <summary>The order conditions of a tableau, as far as the first that does not hold.</summary>
internal sealed class OrderConditions
{
    private readonly Ball[][] a;
    private readonly Dictionary<RootedTree, Ball[]> factors = [];
    private readonly List<OrderCondition> examined = [];

    public OrderConditions(Ball[][] a, Ball[] b)
    {
        this.a = a;
        foreach (var trees in RootedTree.All.GroupBy(tree => tree.Order))
        {
            examined.AddRange(trees.Select(tree => new OrderCondition(tree, Ball.Dot(b, Weights(tree)))));
            if (!examined.TrueForAll(condition => condition.Holds))
            {
                break;
            }
            Order = trees.Key;
        }
        StageOrder = Enumerable.Range(1, Order).TakeWhile(StagesAreExactAt).Count();
    }

    /// <summary>The order to which every condition holds; zero if the weights do not sum to 1.</summary>
    public int Order { get; }

    /// <summary>The degree of the polynomials in t that every stage reproduces.</summary>
    public int StageOrder { get; }

    public IEnumerable<OrderCondition> To(double order) =>
        examined.Where(condition => condition.Tree.Order <= Math.Ceiling(order));

    public OrderCondition? Broken(double order) => To(order).FirstOrDefault(condition => condition.IsBroken);

    /// <summary>The condition that misses most among those that hold only to the digits that were typed.</summary>
    public OrderCondition? Loosest(double order) => To(order)
        .Where(condition => !condition.IsBroken && condition.Miss > OrderCondition.LeastMiss)
        .MaxBy(condition => condition.Miss);

    // Φ_i = Π (A Φ(child))_i.
    private Ball[] Weights(RootedTree tree) =>
    [
        .. Enumerable.Range(0, a.Length)
            .Select(i => tree.Children.Aggregate(new Ball(1), (product, child) => product * Factor(child)[i])),
    ];

    private Ball[] Factor(RootedTree tree) =>
        factors.TryGetValue(tree, out var known) ? known : factors[tree] = TimesA(Weights(tree));

    private Ball[] TimesA(Ball[] vector) => Array.ConvertAll(a, row => Ball.Dot(row, vector));

    // A c^(k − 1) = c^k/k.
    private bool StagesAreExactAt(int k)
    {
        var c = Array.ConvertAll(a, Ball.Sum);
        var integrals = TimesA(Array.ConvertAll(c, node => node.Power(k - 1)));
        return integrals.Zip(c, (integral, node) => integral - node.Power(k) / new Ball(k))
            .All(gap => gap.MayBeZero || Math.Abs(gap.Value) <= OrderCondition.LeastMiss);
    }
}
