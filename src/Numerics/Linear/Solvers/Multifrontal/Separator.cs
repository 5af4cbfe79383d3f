namespace Mms.Numerics;

/// <summary>
/// A node of the elimination tree: the unknowns from Start to End of the new order, which separate its two children.
/// </summary>
internal sealed record Separator(int First, int Start, int End, Separator? Left = null, Separator? Right = null)
{
    private const int WorthThreads = 4000;

    /// <summary>The number of separators in the subtree.</summary>
    public int Size { get; } = 1 + (Left?.Size ?? 0) + (Right?.Size ?? 0);

    /// <summary>Whether the subtree, which begins at First, is large enough to give each child a thread.</summary>
    public bool IsLarge => End - First > WorthThreads;
}
