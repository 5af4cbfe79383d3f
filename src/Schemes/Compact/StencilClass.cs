namespace Mms.Schemes;

/// <summary>A symmetric stencil on a uniform grid, and its highest order at each rank.</summary>
/// <param name="LeftReach">How many nodes y reaches to each side.</param>
/// <param name="RightReach">The same for f.</param>
/// <param name="OrderAtRank">An order for each of <see cref="Ranks"/>, or null where the rank is not allowed.</param>
internal sealed record StencilClass(int LeftReach, int RightReach, IReadOnlyList<int?> OrderAtRank)
{
    private const int HighestDerivative = 8;
    private const int TableReach = 3;

    public static IEnumerable<int> Ranks => Enumerable.Range(1, 4 * TableReach);

    /// <summary>The narrowest stencils for y^(K) = f.</summary>
    public static List<StencilClass> Table(int derivative)
    {
        if (derivative is < 1 or > HighestDerivative)
        {
            throw new InputException($"the table is for derivatives from 1 to the limit of {HighestDerivative}");
        }
        var narrowest = (derivative + 1) / 2;
        return
        [
            .. from leftReach in Enumerable.Range(narrowest, TableReach)
               from rightReach in Enumerable.Range(0, TableReach + 1)
               select Of(derivative, leftReach, rightReach),
        ];
    }

    private static StencilClass Of(int derivative, int leftReach, int rightReach)
    {
        var left = CompactStencil.Offsets(leftReach, leftReach);
        var right = CompactStencil.Offsets(rightReach, rightReach);
        var orders = Ranks.Select(rank => CompactStencil.OrderAtRank(derivative, left, right, rank));
        return new(leftReach, rightReach, [.. orders]);
    }
}
