using System.Collections.Concurrent;

namespace Mms.Numerics;

/// <summary>
/// A multifrontal LU (Duff and Reid 1983) on a nested dissection, with threads over the tree. The tree fixes the order of every sum,
/// so the factors do not depend on the number of threads.
/// </summary>
internal sealed class MultifrontalLu(int[] order, List<Front> fronts, Separator root) : IFactorization
{
    private const int WorthThreads = 50_000;

    private readonly int widestBorder = fronts.Max(front => front.Border.Count);

    /// <summary>Null if the unknowns have no coordinates, or a front has no pivot.</summary>
    public static MultifrontalLu? Factor(SparseMatrix matrix, Space space, int mostThreads = -1)
    {
        if (space.Dimension == 0)
        {
            return null;
        }
        try
        {
            return Factor(matrix, matrix.Transposed(), space, new() { MaxDegreeOfParallelism = mostThreads });
        }
        catch (Exception fault) when (fault.GetBaseException() is OutOfMemoryException or OverflowException)
        {
            throw new OutOfMemoryException();
        }
    }

    public double[] Solve(double[] b, bool transposed)
    {
        var (x, solution) = (Array.ConvertAll(order, i => b[i]), new double[b.Length]);
        var (middle, last, second) = (root.Left?.Size ?? 0, fronts.Count - 1, (root.Right?.First ?? 0)..root.Start);
        // Both halves of the tree add to the root's unknowns, so the second works on a copy.
        x.AsSpan(second).CopyTo(solution.AsSpan(second));
        InHalves(() => Forward(0, middle, x, transposed), () => Forward(middle, last, solution, transposed));
        solution.AsSpan(second).CopyTo(x.AsSpan(second));
        Vectors.AddMultiple(x.AsSpan(root.Start), 1, solution.AsSpan(root.Start));
        Forward(last, last + 1, x, transposed);
        Backward(last, last + 1, x, transposed);
        InHalves(() => Backward(0, middle, x, transposed), () => Backward(middle, last, x, transposed));
        for (var k = 0; k < x.Length; k++)
        {
            solution[order[k]] = x[k];
        }
        return solution;
    }

    private void InHalves(Action first, Action second)
    {
        if (order.Length > WorthThreads)
        {
            Parallel.Invoke(first, second);
            return;
        }
        first();
        second();
    }

    private void Forward(int from, int to, double[] x, bool transposed)
    {
        var work = new double[widestBorder];
        for (var k = from; k < to; k++)
        {
            fronts[k].Forward(x, work, transposed);
        }
    }

    private void Backward(int from, int to, double[] x, bool transposed)
    {
        var work = new double[widestBorder];
        for (var k = to - 1; k >= from; k--)
        {
            fronts[k].Backward(x, work, transposed);
        }
    }

    private static MultifrontalLu? Factor(SparseMatrix matrix, SparseMatrix transpose, Space space, ParallelOptions threads)
    {
        var dissection = new Dissection(matrix, transpose, space, threads);
        var (order, place) = (dissection.Order, new int[matrix.Rows]);
        for (var k = 0; k < order.Length; k++)
        {
            place[order[k]] = k;
        }
        var idle = new ConcurrentStack<FrontBuilder>();
        var all = new List<Front>();
        return Subtree(dissection.Root, all, null) is null ? null : new(order, all, dissection.Root);

        Update? Subtree(Separator separator, List<Front> done, FrontBuilder? held)
        {
            if (separator is { IsLarge: true, Left: { } left, Right: { } right })
            {
                var (first, second) = Both(left, right, done);
                return WithBuilder(builder => Eliminate(builder, separator, done, first, second));
            }
            return held is null ? SmallSubtree(separator, done)
                : separator.Left is null ? Eliminate(held, separator, done)
                : Eliminate(held, separator, done, Subtree(separator.Left, done, held), Subtree(separator.Right!, done, held));
        }

        Update? SmallSubtree(Separator separator, List<Front> done) => WithBuilder(builder => Subtree(separator, done, builder));

        (Update?, Update?) Both(Separator left, Separator right, List<Front> done)
        {
            var (first, second, later) = (default(Update?), default(Update?), new List<Front>());
            Parallel.Invoke(threads, () => first = Subtree(left, done, null), () => second = Subtree(right, later, null));
            done.AddRange(later);
            return (first, second);
        }

        Update? WithBuilder(Func<FrontBuilder, Update?> work)
        {
            var builder = idle.TryPop(out var spare) ? spare : new(matrix, transpose, order, place, threads);
            var update = work(builder);
            idle.Push(builder);
            return update;
        }
    }

    private static Update? Eliminate(FrontBuilder builder, Separator separator, List<Front> done, params ReadOnlySpan<Update?> children)
    {
        if (children is [null, _] or [_, null]
            || builder.Eliminate(separator, children is [{ } left, { } right] ? [left, right] : []) is not var (front, update))
        {
            return null;
        }
        done.Add(front);
        return update;
    }
}
