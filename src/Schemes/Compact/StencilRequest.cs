namespace Mms.Schemes;

/// <summary>The stencil that was asked for, and the reasons why it may be refused.</summary>
internal sealed record StencilRequest(int Derivative, Fraction[] Left, Fraction[] Right, int? Rank, int? Order)
{
    private const int MostOffsets = 17;

    // The square of the number of offsets, times their bits. At this it takes some seconds.
    private const int MostWork = 25_000;

    public int HighestOrder => CompactStencil.HighestOrder(Derivative, Left.Length, Right.Length);

    /// <summary>The order that must be reached.</summary>
    public int Target => Order ?? Rank ?? HighestOrder;

    private int WeightCount => Left.Length + Right.Length;

    /// <summary>Refuses what is wrong before any exact work is done.</summary>
    public void Validate()
    {
        ValidateSizes();
        ValidateOffsets();
        ValidateRankAndOrder();
    }

    /// <summary>Why the conditions did not settle the weights, and what the stencil does allow.</summary>
    public InputException Refusal(Elimination attempt)
    {
        var allowed = new Elimination(Derivative, Left, Right, rank: int.MaxValue).Reached;
        var atThisRank = attempt.Reached < allowed ? $", and {attempt.Reached} at rank {Rank}" : "";
        return new($"the system for order {Target} is {Defect(attempt)}; "
            + $"the highest order that this stencil allows is {allowed}{atThisRank}");
    }

    private string Defect(Elimination attempt)
    {
        if (attempt.Reached >= Target)
        {
            return $"singular on these nodes: it leaves {attempt.FreeParameters} of the weights free";
        }
        // (6) has K + 1 conditions. Each order adds one, and from the rank on a second.
        var ordersPastRank = Math.Max(0, Target - (Rank ?? Target));
        var conditions = Derivative + 1L + Target + ordersPastRank;
        return conditions > WeightCount
            ? $"over-determined: {conditions} conditions on {WeightCount} weights"
            : "singular on these nodes: its conditions contradict each other";
    }

    private void ValidateSizes()
    {
        var longest = Math.Max(Left.Length, Right.Length);
        if (longest > MostOffsets)
        {
            throw new InputException($"left or right has {longest} offsets, past the limit of {MostOffsets}");
        }
        if (Derivative >= MostOffsets)
        {
            throw new InputException($"derivative {Derivative} is past the limit of {MostOffsets - 1}");
        }
        if (Derivative < 1 || Right.Length == 0)
        {
            throw new InputException("the derivative must be 1 or more, and the right stencil needs a node");
        }
        if (Left.Length <= Derivative)
        {
            throw new InputException(
                $"derivative {Derivative} needs {Derivative + 1} or more nodes in the left stencil, "
                + $"and it has {Left.Length}, so it allows no order at all");
        }
    }

    private void ValidateOffsets()
    {
        if (HasRepeats(Left) || HasRepeats(Right))
        {
            throw new InputException("an offset is given twice, which makes the system singular");
        }
        var work = Math.Pow(WeightCount, 2) * Fraction.CommonBits([.. Left, .. Right]);
        if (work > MostWork)
        {
            throw new InputException(
                "left and right are past the limit of exact work: give fewer offsets, or fewer digits");
        }
    }

    private void ValidateRankAndOrder()
    {
        if (Rank < 1 || Order < 1)
        {
            throw new InputException(
                "the rank and the order must be 1 or more: the first condition is the equation itself");
        }
        if (Rank > Order)
        {
            throw new InputException($"the rank, {Rank}, cannot exceed the order, {Order}");
        }
    }

    private static bool HasRepeats(Fraction[] offsets) => offsets.Distinct().Count() < offsets.Length;
}
