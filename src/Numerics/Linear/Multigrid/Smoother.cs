using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mms.Numerics;

/// <summary>
/// Gauss–Seidel sweeps within each of the <see cref="Chunks"/>, and Jacobi's between them, so that threads can share a
/// sweep and its result does not depend on their number.
/// </summary>
internal sealed class Smoother
{
    private readonly int[] starts;
    private readonly int[] columns;
    private readonly double[] values;
    private readonly int[] diagonalAt;
    private readonly double[] inverseDiagonal;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Smoother(SparseMatrix a)
    {
        (starts, columns, values) = a.Storage;
        diagonalAt = new int[a.Rows];
        inverseDiagonal = new double[a.Rows];
        for (var i = 0; i < a.Rows && IsSound; i++)
        {
            var at = starts[i];
            while (at < starts[i + 1] && columns[at] < i)
            {
                at++;
            }
            IsSound = at < starts[i + 1] && columns[at] == i && values[at] > 0;
            diagonalAt[i] = at;
            inverseDiagonal[i] = IsSound ? 1 / values[at] : 0;
        }
    }

    /// <summary>Whether every diagonal entry is positive.</summary>
    public bool IsSound { get; } = true;

    /// <summary>A forward sweep from x = 0, and the residual that it leaves.</summary>
    public void Before(double[] b, double[] x, double[] residual)
    {
        Chunks.For(x.Length, (from, to) => Forward(b, x, from, to));
        Chunks.For(x.Length, (from, to) => Remainder(x, residual, from, to));
    }

    /// <summary>
    /// Adds each aggregate's correction to its nodes, and sweeps backward. The scratch is overwritten.
    /// </summary>
    public void After(double[] b, double[] x, int[] aggregateOf, double[] correction, double[] scratch)
    {
        Chunks.For(x.Length, (from, to) => Correct(x, aggregateOf, correction, scratch, from, to));
        Chunks.For(x.Length, (from, to) => Backward(b, x, scratch, from, to));
    }

    // The matrix is square and its columns were checked as it was built, so the sweeps read without checks of bounds.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T At<T>(T[] array, nint index) => Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), index);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Correct(double[] x, int[] aggregateOf, double[] correction, double[] before, int from, int to)
    {
        for (var i = from; i < to; i++)
        {
            before[i] = x[i] += aggregateOf[i] == Aggregation.None ? 0 : correction[aggregateOf[i]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(double[] b, double[] x, int from, int to)
    {
        var (indices, entries) = (columns, values);
        for (var i = from; i < to; i++)
        {
            var rest = b[i];
            nint k = starts[i];
            while (At(indices, k) < from)
            {
                k++;
            }
            for (nint end = diagonalAt[i]; k < end; k++)
            {
                rest = Math.FusedMultiplyAdd(-At(entries, k), At(x, At(indices, k)), rest);
            }
            x[i] = rest * inverseDiagonal[i];
        }
    }

    // The sweep has balanced all the terms that it saw, so only the others are left.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remainder(double[] x, double[] residual, int from, int to)
    {
        var (indices, entries) = (columns, values);
        for (var i = from; i < to; i++)
        {
            var rest = 0.0;
            for (nint k = starts[i]; At(indices, k) < from; k++)
            {
                rest -= At(entries, k) * At(x, At(indices, k));
            }
            for (nint k = diagonalAt[i] + 1, end = starts[i + 1]; k < end; k++)
            {
                rest -= At(entries, k) * At(x, At(indices, k));
            }
            residual[i] = rest;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(double[] b, double[] x, double[] before, int from, int to)
    {
        var (indices, entries) = (columns, values);
        for (var i = to - 1; i >= from; i--)
        {
            var rest = b[i];
            nint diagonal = diagonalAt[i];
            for (nint k = starts[i]; k < diagonal; k++)
            {
                rest -= At(entries, k) * At(before, At(indices, k));
            }
            nint last = starts[i + 1] - 1;
            for (; At(indices, last) >= to; last--)
            {
                rest -= At(entries, last) * At(before, At(indices, last));
            }

            // The nearest neighbour comes last: it is the one value that the row before has only just written.
            for (; last > diagonal; last--)
            {
                rest = Math.FusedMultiplyAdd(-At(entries, last), At(x, At(indices, last)), rest);
            }
            x[i] = rest * inverseDiagonal[i];
        }
    }
}
