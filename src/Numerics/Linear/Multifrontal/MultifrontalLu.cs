using System.Collections.Concurrent;

namespace Mms.Numerics;

/// <summary>
/// A multifrontal LU (Duff and Reid 1983) on a nested dissection, with threads over the tree. The tree fixes the order of every sum,
/// so the factors do not depend on the number of threads.
/// </summary>
internal sealed class MultifrontalLu(int[] order, List<Front> fronts) : IFactorization
{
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
        var (x, work, solution) = (Array.ConvertAll(order, i => b[i]), new double[widestBorder], new double[b.Length]);
        foreach (var front in fronts)
        {
            front.Forward(x, work, transposed);
        }
        for (var k = fronts.Count - 1; k >= 0; k--)
        {
            fronts[k].Backward(x, work, transposed);
        }
        for (var k = 0; k < x.Length; k++)
        {
            solution[order[k]] = x[k];
        }
        return solution;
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
        return Subtree(dissection.Root, all, null) is null ? null : new(order, all);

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
        if (children is [null, _] or [_, null] || builder.Eliminate(separator, children is [{ } left, { } right] ? [left, right] : []) is not var (front, update))
        {
            return null;
        }
        done.Add(front);
        return update;
    }
}
