using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mms.Numerics;

/// <summary>
/// Products of a block with a vector. Most fronts are small, so four rows go together: they share the loads of the
/// vector, and the cost of starting a loop. Bounds are checked once, by the slice that holds all four.
/// </summary>
internal static class RowKernels
{
    /// <summary>sums += Aᵀ x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddRows(in Block a, ReadOnlySpan<double> x, Span<double> sums)
    {
        var (length, stride) = ((nuint)a.Columns, (nuint)a.RowStride);
        ref var into = ref MemoryMarshal.GetReference(sums[..a.Columns]);
        var i = 0;
        for (; i + 4 <= a.Rows; i += 4)
        {
            ref var row = ref FourRows(a, i);
            var (x0, x1, x2, x3) = (x[i], x[i + 1], x[i + 2], x[i + 3]);
            nuint j = 0;
            for (; j + Lanes <= length; j += Lanes)
            {
                var first = x0 * Vector.LoadUnsafe(ref row, j) + x1 * Vector.LoadUnsafe(ref row, j + stride);
                var second = x2 * Vector.LoadUnsafe(ref row, j + 2 * stride) + x3 * Vector.LoadUnsafe(
                    ref row, j + 3 * stride);
                (Vector.LoadUnsafe(ref into, j) + (first + second)).StoreUnsafe(ref into, j);
            }
            for (; j < length; j++)
            {
                var first = x0 * Unsafe.Add(ref row, j) + x1 * Unsafe.Add(ref row, j + stride);
                var second = x2 * Unsafe.Add(ref row, j + 2 * stride) + x3 * Unsafe.Add(ref row, j + 3 * stride);
                Unsafe.Add(ref into, j) += first + second;
            }
        }
        for (; i < a.Rows; i++)
        {
            Vectors.AddMultiple(sums, x[i], a.Row(i));
        }
    }

    /// <summary>y −= A x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SubtractProduct(in Block a, ReadOnlySpan<double> x, Span<double> y)
    {
        var (length, stride) = ((nuint)a.Columns, (nuint)a.RowStride);
        ref var from = ref MemoryMarshal.GetReference(x[..a.Columns]);
        var i = 0;
        for (; i + 4 <= a.Rows; i += 4)
        {
            ref var row = ref FourRows(a, i);
            Vector<double> v0 = default, v1 = default, v2 = default, v3 = default;
            nuint j = 0;
            for (; j + Lanes <= length; j += Lanes)
            {
                var lanes = Vector.LoadUnsafe(ref from, j);
                v0 += lanes * Vector.LoadUnsafe(ref row, j);
                v1 += lanes * Vector.LoadUnsafe(ref row, j + stride);
                v2 += lanes * Vector.LoadUnsafe(ref row, j + 2 * stride);
                v3 += lanes * Vector.LoadUnsafe(ref row, j + 3 * stride);
            }
            var (s0, s1, s2, s3) = (Vector.Sum(v0), Vector.Sum(v1), Vector.Sum(v2), Vector.Sum(v3));
            for (; j < length; j++)
            {
                var value = Unsafe.Add(ref from, j);
                s0 += value * Unsafe.Add(ref row, j);
                s1 += value * Unsafe.Add(ref row, j + stride);
                s2 += value * Unsafe.Add(ref row, j + 2 * stride);
                s3 += value * Unsafe.Add(ref row, j + 3 * stride);
            }
            y[i] -= s0;
            y[i + 1] -= s1;
            y[i + 2] -= s2;
            y[i + 3] -= s3;
        }
        for (; i < a.Rows; i++)
        {
            y[i] -= Vectors.Dot(a.Row(i), x);
        }
    }

    private static nuint Lanes => (nuint)Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double FourRows(in Block a, int first) =>
        ref MemoryMarshal.GetReference(a.Data.AsSpan(a.Offset + first * a.RowStride, 3 * a.RowStride + a.Columns));
}
