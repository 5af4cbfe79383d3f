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
    public List<Front>? Fronts(Separator root)
    {
        var fronts = new List<Front>();
        return Subtree(root, fronts) is null ? null : fronts;
    }

    private Update? Subtree(Separator separator, List<Front> done)
    {
        if (separator is not { IsLarge: true, Left: { } left, Right: { } right })
        {
            return WithBuilder(builder => SmallSubtree(builder, separator, done));
        }
        Update? first = null;
        Update? second = null;
        // The right child's fronts are listed apart, so that their order does not depend on the threads.
        var later = new List<Front>();
        Parallel.Invoke(threads, () => first = Subtree(left, done), () => second = Subtree(right, later));
        done.AddRange(later);
        return WithBuilder(builder => Join(builder, separator, done, first, second));
    }

    // A builder's scratch space is as long as the matrix, so builders are used again.
    private Update? WithBuilder(Func<FrontBuilder, Update?> work)
    {
        var builder = idle.TryPop(out var spare) ? spare : new(matrix, transpose, order, place, definite, threads);
        var update = work(builder);
        idle.Push(builder);
        return update;
    }

    private static Update? SmallSubtree(FrontBuilder builder, Separator separator, List<Front> done)
    {
        if (separator is not { Left: { } left, Right: { } right })
        {
            return Eliminate(builder, separator, done, []);
        }
        var first = SmallSubtree(builder, left, done);
        var second = SmallSubtree(builder, right, done);
        return Join(builder, separator, done, first, second);
    }

    private static Update? Join(
        FrontBuilder builder, Separator separator, List<Front> done, Update? first, Update? second)
    {
        if (first is null || second is null)
        {
            return null;
        }
        return Eliminate(builder, separator, done, [first.Value, second.Value]);
    }

    private static Update? Eliminate(
        FrontBuilder builder, Separator separator, List<Front> done, ReadOnlySpan<Update> children)
    {
        if (builder.Eliminate(separator, children) is not { } eliminated)
        {
            return null;
        }
        done.Add(eliminated.Front);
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
