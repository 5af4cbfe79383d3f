using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>Adds sparse matrices by merging their sorted rows.</summary>
internal static class RowMerge
{
    /// <summary>A + factor B. An entry of either is kept even if it is zero.</summary>
    public static SparseMatrix Sum(SparseMatrix a, double factor, SparseMatrix b)
    {
        var starts = new int[a.Rows + 1];
        Chunks.For(a.Rows, (from, to) => Count(a, b, starts, from, to));
        for (var i = 0; i < a.Rows; i++)
        {
            starts[i + 1] += starts[i];
        }
        var sum = new SparseMatrix(a.Columns, starts,
            GC.AllocateUninitializedArray<int>(starts[^1]), GC.AllocateUninitializedArray<double>(starts[^1]));
        Chunks.For(a.Rows, (from, to) => Write(a, factor, b, sum, from, to));
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(SparseMatrix a, SparseMatrix b, int[] starts, int from, int to)
    {
        for (var i = from; i < to; i++)
        {
            var left = a.ColumnsOf(i);
            var right = b.ColumnsOf(i);
            var count = 0;
            for (int p = 0, q = 0; p < left.Length || q < right.Length; count++)
            {
                var column = Math.Min(At(left, p), At(right, q));
                p += At(left, p) == column ? 1 : 0;
                q += At(right, q) == column ? 1 : 0;
            }
            starts[i + 1] = count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Write(SparseMatrix a, double factor, SparseMatrix b, SparseMatrix sum, int from, int to)
    {
        var (starts, columns, values) = sum.Storage;
        for (var i = from; i < to; i++)
        {
            var left = a.ColumnsOf(i);
            var right = b.ColumnsOf(i);
            var leftValues = a.ValuesOf(i);
            var rightValues = b.ValuesOf(i);
            for (int k = starts[i], p = 0, q = 0; k < starts[i + 1]; k++)
            {
                var column = Math.Min(At(left, p), At(right, q));
                var value = At(left, p) == column ? leftValues[p++] : 0;
                columns[k] = column;
                values[k] = At(right, q) == column ? value + factor * rightValues[q++] : value;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int At(ReadOnlySpan<int> columns, int k) => k < columns.Length ? columns[k] : int.MaxValue;
}
