namespace Mms.Schemes;

/// <summary>
/// The exact weights of Σ α y = Σ β f for y^(K) = f, on any offsets (Paasonen). Where the conditions leave weights
/// free, those farthest from the node are zero.
/// </summary>
internal sealed class CompactStencil
{
    private readonly Elimination solved;

    private CompactStencil(StencilRequest request, Elimination solved)
    {
        this.solved = solved;
        Derivative = request.Derivative;
        Left = request.Left;
        Right = request.Right;
        Rank = request.Rank ?? Math.Min(request.Target, Math.Max(request.HighestOrder, 1));
        Alpha = solved.Weights[..Left.Length];
        Beta = solved.Weights[Left.Length..];
    }

    public int Derivative { get; }

    public Fraction[] Left { get; }

    public Fraction[] Right { get; }

    public Fraction[] Alpha { get; }

    public Fraction[] Beta { get; }

    public int Rank { get; }

    /// <summary>The independent conditions.</summary>
    public List<Condition> Conditions => solved.Conditions;

    /// <summary>The weights that they settle, numbered α first, then β.</summary>
    public List<int> Settled => solved.Settled;

    public int FreeParameters => solved.FreeParameters;

    /// <summary>The true order p: the stencil is exact on polynomials of degree p + K − 1, and no higher.</summary>
    public int Order => Enumerable.Range(0, int.MaxValue).First(m => !ErrorTerm(m).IsZero);

    /// <summary>The order that the conditions were met up to.</summary>
    public int Reached => solved.Reached;

    /// <summary>M̄, the order at which there are as many conditions as weights.</summary>
    public static int HighestOrder(int derivative, int left, int right) => left + right - 1 - derivative;

    /// <summary>
    /// With no order, the highest that the rank allows; with no rank, that of the order; with neither, M̄.
    /// </summary>
    public static CompactStencil Solve(
        int derivative, Fraction[] left, Fraction[] right, int? rank = null, int? order = null)
    {
        var request = new StencilRequest(derivative, left, right, rank, order);
        request.Validate();

        var target = request.Target;
        var stopAt = order is null && rank is not null ? int.MaxValue : target;
        var attempt = new Elimination(derivative, left, right, rank ?? target, stopAt);

        var mustBeUnique = order is null && target >= request.HighestOrder;
        var isSingular = mustBeUnique && attempt.FreeParameters > 0;
        if (attempt.Reached < target || isSingular)
        {
            throw request.Refusal(attempt);
        }
        return new(request, attempt);
    }

    /// <summary>The highest order at a rank, or null if these offsets do not allow that rank.</summary>
    public static int? OrderAtRank(int derivative, Fraction[] left, Fraction[] right, int rank)
    {
        var order = new Elimination(derivative, left, right, rank).Reached;
        return order >= rank ? order : null;
    }

    public static Fraction[] Offsets(int before, int after) =>
        [.. Enumerable.Range(-before, before + after + 1).Select(i => (Fraction)i)];

    /// <summary>The coefficient of h^m y^(m+K) in Σ α y/h^K − Σ β f.</summary>
    public Fraction ErrorTerm(int m) => Moment(Alpha, Left, m + Derivative) - Moment(Beta, Right, m);

    // Σ w z^k/k!.
    private static Fraction Moment(Fraction[] weights, Fraction[] offsets, int k) =>
        Fraction.Sum(weights.Zip(offsets, (weight, z) => weight * z.TaylorTerm(k)));
}
