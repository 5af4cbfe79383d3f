using System.Buffers;
using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>
/// A multifrontal LU (Duff and Reid 1983) on a nested dissection, with threads over the tree. The tree fixes the order
/// of every sum, so the factors do not depend on the number of threads.
/// </summary>
internal sealed class MultifrontalLu(int[] order, Front[] fronts, Separator root) : IFactorization
{
    private const int WorthThreads = 50_000;
    private const int MostOnStack = 8192;

    private readonly int widest = fronts.Max(front => front.Width);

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

    /// <summary>With no pivoting. Null unless every pivot is positive, which proves the matrix definite.</summary>
    public static MultifrontalLu? FactorDefinite(SparseMatrix symmetric, Ordering ordering)
    {
        var (order, root) = ordering;
        var fronts = new TreeElimination(symmetric, symmetric, order, new(), definite: true).Fronts(root);
        return fronts is null ? null : new(order, fronts, root);
    }

    public void Solve(double[] b, double[] solution, bool transposed, double reduction)
    {
        var x = ArrayPool<double>.Shared.Rent(order.Length);
        Chunks.For(order.Length, (from, to) => Gather(b, x, from, to));
        // The fronts are those of the left subtree, then from the middle those of the right, and last the root's.
        var middle = root.Left?.Size ?? 0;
        var last = fronts.Length - 1;

        // Both halves of the tree add to the root's unknowns, so the second works on a copy.
        void ForwardOnACopy()
        {
            var second = (root.Right?.First ?? 0)..root.Start;
            x.AsSpan(second).CopyTo(solution.AsSpan(second));
            solution.AsSpan(root.Start..order.Length).Clear();
            Forward(middle, last, solution, transposed);
            solution.AsSpan(second).CopyTo(x.AsSpan(second));
        }

        InHalves(() => Forward(0, middle, x, transposed), ForwardOnACopy);
        Vectors.AddMultiple(x.AsSpan(root.Start), 1, solution.AsSpan(root.Start..order.Length));
        Forward(last, last + 1, x, transposed);
        Backward(last, last + 1, x, transposed);
        InHalves(() => Backward(0, middle, x, transposed), () => Backward(middle, last, x, transposed));
        Chunks.For(order.Length, (from, to) => Scatter(x, solution, from, to));
        ArrayPool<double>.Shared.Return(x);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(double[] b, double[] x, int from, int to)
    {
        for (var k = from; k < to; k++)
        {
            x[k] = b[order[k]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scatter(double[] x, double[] solution, int from, int to)
    {
        for (var k = from; k < to; k++)
        {
            solution[order[k]] = x[k];
        }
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
        Span<double> work = widest <= MostOnStack ? stackalloc double[widest] : new double[widest];
        for (var k = from; k < to; k++)
        {
            fronts[k].Forward(x, work, transposed);
        }
    }

    private void Backward(int from, int to, double[] x, bool transposed)
    {
        Span<double> work = widest <= MostOnStack ? stackalloc double[widest] : new double[widest];
        for (var k = to - 1; k >= from; k--)
        {
            fronts[k].Backward(x, work, transposed);
        }
    }

    private static MultifrontalLu? Factor(
        SparseMatrix matrix, SparseMatrix transpose, Space space, ParallelOptions threads)
    {
        var dissection = new Dissection(matrix, transpose, space, threads);
        var fronts = new TreeElimination(matrix, transpose, dissection.Order, threads).Fronts(dissection.Root);
        return fronts is null ? null : new(dissection.Order, fronts, dissection.Root);
    }
}
