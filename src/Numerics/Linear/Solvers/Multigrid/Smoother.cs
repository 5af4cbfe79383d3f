using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mms.Numerics;

/// <summary>
/// Gauss–Seidel sweeps within each of a few blocks of rows, and Jacobi's between them, so that threads can share a
/// sweep and its result does not depend on their number. Columns past the square are left out.
/// </summary>
internal sealed class Smoother
{
    private const int FewestBlocks = 8;

    private readonly int[] starts;
    private readonly int[] columns;
    private readonly double[] values;
    private readonly int rows;
    private readonly int blockSize;

    private Smoother(SparseMatrix a)
    {
        (starts, columns, values) = a.Storage;
        rows = a.Rows;
        blockSize = Math.Max(Chunks.Size, 1 << BitOperations.Log2((uint)(rows / FewestBlocks)));
    }

    /// <summary>Null unless every diagonal entry is positive. The sweeps rely on meeting it in each row.</summary>
    public static Smoother? Of(SparseMatrix a) =>
        Chunks.Each(a.Rows, (from, to) => HasPositiveDiagonal(a, from, to)).Contains(false) ? null : new(a);

    /// <summary>A forward sweep from x = 0.</summary>
    public void Forward(double[] b, double[] x) => Chunks.For(rows, (from, to) => Forward(b, x, from, to), blockSize);

    /// <summary>A backward sweep, from one vector into another.</summary>
    public void Backward(double[] b, double[] before, double[] x) =>
        Chunks.For(rows, (from, to) => Backward(b, before, x, from, to), blockSize);

    /// <summary>The residual after the forward sweep, with each row times its weight if those are given.</summary>
    public void Remainder(double[] x, double[]? weights, double[] residual) =>
        Chunks.For(rows, (from, to) => Remainder(x, weights, residual, from, to), blockSize);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasPositiveDiagonal(SparseMatrix a, int from, int to)
    {
        for (var i = from; i < to; i++)
        {
            var at = a.ColumnsOf(i).IndexOf(i);
            if (at < 0 || !(a.ValuesOf(i)[at] > 0))
            {
                return false;
            }
        }
        return true;
    }

    // The columns were checked as the matrix was built, so the sweeps read without checks of bounds.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T At<T>(T[] array, nint index) => Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint LastInSquare(int row)
    {
        nint last = starts[row + 1] - 1;
        while (At(columns, last) >= rows)
        {
            last--;
        }
        return last;
    }

    // Each row waits for the one before it. So that value stays in a register, and enters by one last operation.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(double[] b, double[] x, int from, int to)
    {
        var (indices, entries) = (columns, values);
        var latest = 0.0;
        for (var i = from; i < to; i++)
        {
            var rest = b[i];
            nint k = starts[i];
            while (At(indices, k) < from)
            {
                k++;
            }
            for (; At(indices, k) < i - 1; k++)
            {
                rest -= At(entries, k) * At(x, At(indices, k));
            }
            var nearest = At(indices, k) < i ? At(entries, k++) : 0;
            var inverse = 1 / At(entries, k);
            x[i] = latest = double.MultiplyAddEstimate(-nearest * inverse, latest, rest * inverse);
        }
    }

    // The sweep has balanced all the terms that it saw, so only the others are left.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remainder(double[] x, double[]? weights, double[] residual, int from, int to)
    {
        var (indices, entries) = (columns, values);
        for (var i = from; i < to; i++)
        {
            var rest = 0.0;
            for (nint k = starts[i]; At(indices, k) < from; k++)
            {
                rest -= At(entries, k) * At(x, At(indices, k));
            }
            for (var k = LastInSquare(i); At(indices, k) > i; k--)
            {
                rest -= At(entries, k) * At(x, At(indices, k));
            }
            residual[i] = weights is null ? rest : weights[i] * rest;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(double[] b, double[] before, double[] x, int from, int to)
    {
        var (indices, entries) = (columns, values);
        var latest = 0.0;
        for (var i = to - 1; i >= from; i--)
        {
            var rest = b[i];
            var k = LastInSquare(i);
            for (; At(indices, k) >= to; k--)
            {
                rest -= At(entries, k) * At(before, At(indices, k));
            }
            for (; At(indices, k) > i + 1; k--)
            {
                rest -= At(entries, k) * At(x, At(indices, k));
            }
            var nearest = At(indices, k) > i ? At(entries, k--) : 0;
            var inverse = 1 / At(entries, k--);
            for (nint first = starts[i]; k >= first; k--)
            {
                rest -= At(entries, k) * At(before, At(indices, k));
            }
            x[i] = latest = double.MultiplyAddEstimate(-nearest * inverse, latest, rest * inverse);
        }
    }
}
