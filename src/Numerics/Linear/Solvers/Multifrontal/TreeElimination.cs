using System.Collections.Concurrent;

namespace Mms.Numerics;

/// <summary>
/// Eliminates a tree of separators from the leaves up. The children of a large separator each get a thread, and a small
/// subtree stays with one builder. An update is null where a front has no pivot.
/// </summary>
internal sealed class TreeElimination(
    SparseMatrix matrix, SparseMatrix transpose, int[] order, ParallelOptions threads, bool definite = false)
{
    private readonly int[] place = Inverse(order);
    private readonly ConcurrentStack<FrontBuilder> idle = new();

    /// <summary>Each front after those of its children, or null if one has no pivot.</summary>
    public Front[]? Fronts(Separator root)
    {
        var fronts = new Front[root.Size];
        return Subtree(root, fronts) is null ? null : fronts;
    }

    // The fronts are the subtree's own: those of its left child, those of its right one, and last the separator's.
    private Update? Subtree(Separator separator, ArraySegment<Front> fronts)
    {
        if (separator is not { IsLarge: true, Left: { } left, Right: { } right })
        {
            return WithBuilder(builder => SmallSubtree(builder, separator, fronts));
        }
        Update? first = null;
        Update? second = null;
        Parallel.Invoke(
            threads,
            () => first = Subtree(left, fronts[..left.Size]),
            () => second = Subtree(right, fronts[left.Size..^1]));
        return WithBuilder(builder => Join(builder, separator, fronts, first, second));
    }

    // A builder's scratch space is as long as the matrix, so builders are used again.
    private Update? WithBuilder(Func<FrontBuilder, Update?> work)
    {
        var builder = idle.TryPop(out var spare) ? spare : new(matrix, transpose, order, place, definite, threads);
        var update = work(builder);
        idle.Push(builder);
        return update;
    }

    private static Update? SmallSubtree(FrontBuilder builder, Separator separator, Span<Front> fronts)
    {
        if (separator is not { Left: { } left, Right: { } right })
        {
            return Eliminate(builder, separator, fronts, []);
        }
        var first = SmallSubtree(builder, left, fronts[..left.Size]);
        var second = SmallSubtree(builder, right, fronts[left.Size..^1]);
        return Join(builder, separator, fronts, first, second);
    }

    private static Update? Join(
        FrontBuilder builder, Separator separator, Span<Front> fronts, Update? first, Update? second)
    {
        if (first is null || second is null)
        {
            return null;
        }
        return Eliminate(builder, separator, fronts, [first.Value, second.Value]);
    }

    private static Update? Eliminate(
        FrontBuilder builder, Separator separator, Span<Front> fronts, ReadOnlySpan<Update> children)
    {
        if (builder.Eliminate(separator, children) is not { } eliminated)
        {
            return null;
        }
        fronts[^1] = eliminated.Front;
        return eliminated.Update;
    }

    private static int[] Inverse(int[] permutation)
    {
        var inverse = new int[permutation.Length];
        for (var k = 0; k < permutation.Length; k++)
        {
            inverse[permutation[k]] = k;
        }
        return inverse;
    }
}
