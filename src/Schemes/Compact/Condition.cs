namespace Mms.Schemes;

/// <summary>
/// One linear condition on the weights: Σ α z^k/k! − Σ β z^m/m! = value, with k the Left power and m the Right. A side whose power is
/// null is left out.
/// </summary>
internal readonly record struct Condition(int? Left, int? Right, int Value = 0)
{
    /// <summary>Paasonen's (6).</summary>
    public static IEnumerable<Condition> Consistency(int derivative) =>
        Enumerable.Range(0, derivative + 1).Select(k => new Condition(k, null, k == derivative ? 1 : 0));

    /// <summary>What raises the order from m to m + 1: (7) below the rank, and from there on both halves of (8).</summary>
    public static Condition[] ForOrder(int derivative, int m, int rank) =>
        m < rank ? [new(m + derivative, m)] : [new(m + derivative, null), new(null, m)];

    /// <summary>The coefficient of a weight at offset z.</summary>
    public T Coefficient<T>(bool isLeft, Func<int, T> taylorTerm, Func<T, T> negate, T zero) =>
        isLeft ? Left is { } k ? taylorTerm(k) : zero : Right is { } m ? negate(taylorTerm(m)) : zero;
}
