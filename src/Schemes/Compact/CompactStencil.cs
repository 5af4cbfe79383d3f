namespace Mms.Schemes;

/// <summary>
/// The exact weights of Σ α y = Σ β f for y^(K) = f, on any offsets (Paasonen). Where the conditions leave weights free, those
/// farthest from the node are zero.
/// </summary>
internal sealed class CompactStencil
{
    private const int MostOffsets = 17;

    // The square of the number of offsets, times their bits. At this it takes some seconds.
    private const int MostWork = 25_000;

    private CompactStencil(int derivative, Fraction[] left, Fraction[] right, int rank, int target)
    {
        (Derivative, Left, Right, Rank) = (derivative, left, right, rank);
        var weights = left.Select((z, i) => (Z: z, Index: i)).Concat(right.Select((z, i) => (Z: z, Index: left.Length + i)))
            .OrderBy(weight => Math.Abs(weight.Z.ToDouble())).ToList();
        var (system, kept) = (new Echelon(weights.Count), new List<Condition>());
        var (solution, settled) = (system.Solution, new List<int>());
        bool Meets(Condition condition)
        {
            var outcome = system.Add(
                [.. weights.Select(weight => condition.Coefficient(weight.Index < left.Length, weight.Z.TaylorTerm, term => 0 - term,
                    (Fraction)0)), condition.Value]);
            kept.AddRange(outcome == Echelon.Outcome.Independent ? [condition] : []);
            return outcome != Echelon.Outcome.Contradictory;
        }
        _ = Condition.Consistency(derivative).All(Meets);
        for (; Reached < target && Condition.ForOrder(derivative, Reached, rank).All(Meets); Reached++)
        {
            (solution, settled) = (system.Solution, [.. system.Pivots]);
        }
        var inOrder = weights.Zip(solution).OrderBy(item => item.First.Index).Select(item => item.Second).ToArray();
        (Alpha, Beta, Conditions, Settled) =
            (inOrder[..left.Length], inOrder[left.Length..], kept[..settled.Count], settled.ConvertAll(j => weights[j].Index));
    }

    public int Derivative { get; }

    public Fraction[] Left { get; }

    public Fraction[] Right { get; }

    public Fraction[] Alpha { get; }

    public Fraction[] Beta { get; }

    public int Rank { get; private set; }

    /// <summary>The independent conditions, and the weights that they settle: α first, then β.</summary>
    public List<Condition> Conditions { get; }

    public List<int> Settled { get; }

    public int FreeParameters => Left.Length + Right.Length - Settled.Count;

    /// <summary>The true order p: the stencil is exact on polynomials of degree p + K − 1, and not on the next.</summary>
    public int Order => Enumerable.Range(0, int.MaxValue).First(m => !ErrorTerm(m).IsZero);

    /// <summary>The order that the conditions were met up to.</summary>
    public int Reached { get; }

    /// <summary>M̄, the order at which there are as many conditions as weights.</summary>
    public static int HighestOrder(int derivative, int left, int right) => left + right - 1 - derivative;

    /// <summary>With no order, the highest that the rank allows; with no rank, that of the order; with neither, M̄.</summary>
    public static CompactStencil Solve(int derivative, Fraction[] left, Fraction[] right, int? rank = null, int? order = null)
    {
        Validate(derivative, left, right, rank, order);
        var highest = HighestOrder(derivative, left.Length, right.Length);
        var target = order ?? rank ?? highest;
        var stencil = new CompactStencil(derivative, left, right, rank ?? target,
            order is null && rank is not null ? int.MaxValue : target);
        var isSingular = order is null && target >= highest && stencil.FreeParameters > 0;
        if (stencil.Reached >= target && !isSingular)
        {
            stencil.Rank = rank ?? Math.Min(target, Math.Max(highest, 1));
            return stencil;
        }
        var (allowed, equations) = (new CompactStencil(derivative, left, right, int.MaxValue, int.MaxValue).Reached,
            derivative + 1L + target + Math.Max(0, target - (rank ?? target)));
        var cause = stencil.Reached >= target
            ? $"the system for order {target} is singular on these nodes: it leaves {stencil.FreeParameters} of the weights free"
            : equations > left.Length + right.Length
            ? $"the system for order {target} is over-determined: {equations} conditions on {left.Length + right.Length} weights"
            : $"the system for order {target} is singular on these nodes: its conditions contradict each other";
        throw new InputException(
            $"{cause}; the highest order that this stencil allows is {allowed}{(stencil.Reached < allowed ? $", and {stencil.Reached} at rank {rank}" : "")}");
    }

    /// <summary>The highest order at a rank, or null if these offsets do not allow that rank.</summary>
    public static int? OrderAtRank(int derivative, Fraction[] left, Fraction[] right, int rank) =>
        new CompactStencil(derivative, left, right, rank, int.MaxValue).Reached is var order && order >= rank ? order : null;

    public static Fraction[] Offsets(int before, int after) => [.. Enumerable.Range(-before, before + after + 1).Select(i => (Fraction)i)];

    /// <summary>The coefficient of h^m y^(m+K) in Σ α y/h^K − Σ β f.</summary>
    public Fraction ErrorTerm(int m) =>
        Fraction.Sum(Alpha.Zip(Left, (alpha, z) => alpha * z.TaylorTerm(m + Derivative))) - Fraction.Sum(
            Beta.Zip(Right, (beta, z) => beta * z.TaylorTerm(m)));

    private static void Validate(int derivative, Fraction[] left, Fraction[] right, int? rank, int? order)
    {
        var fault = Math.Max(left.Length, right.Length) > MostOffsets
            ? $"left or right has {Math.Max(left.Length, right.Length)} offsets, past the limit of {MostOffsets}"
            : derivative >= MostOffsets ? $"derivative {derivative} is past the limit of {MostOffsets - 1}"
            : derivative < 1 || right.Length == 0 ? "the derivative must be 1 or more, and the right stencil needs a node"
            : left.Length <= derivative
            ? $"derivative {derivative} needs {derivative + 1} or more nodes in the left stencil, and it has {left.Length}, so it allows no order at all"
            : left.Distinct().Count() < left.Length || right.Distinct().Count() < right.Length
            ? "an offset is given twice, which makes the system singular"
            : Math.Pow(left.Length + right.Length, 2) * Fraction.CommonBits([.. left, .. right]) > MostWork
            ? "left and right are past the limit of exact work: give fewer offsets, or fewer digits"
            : rank < 1 || order < 1 ? "the rank and the order must be 1 or more: the first condition is the equation itself"
            : rank > order ? $"the rank, {rank}, cannot exceed the order, {order}"
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }
}
