using System.Numerics;
using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>Recursive dense elimination, so that nearly all of the work is matrix products (Toledo 1997).</summary>
internal static class DenseLu
{
    private const int Narrow = 12;

    // The diagonal is kept unless it is this much smaller than the greatest entry below it.
    private const double Threshold = 0.1;

    /// <summary>Factors these columns of the leading square in place, exchanging whole rows. False if a pivot is zero.</summary>
    public static bool Factor(in Block a, int from, int to, Span<int> exchanges, ParallelOptions threads)
    {
        if (to - from <= Narrow)
        {
            return FactorNarrow(a, from, to, exchanges);
        }
        var middle = (from + to) / 2;
        if (!Factor(a, from, middle, exchanges, threads))
        {
            return false;
        }
        var (done, left, below) = (middle - from, to - middle, a.Rows - middle);
        var right = a.Part(from, done, middle, left);
        SolveLower(a.Part(from, done, from, done), right, true, threads);
        DenseProduct.Subtract(a.Part(middle, below, middle, left), a.Part(middle, below, from, done), right, threads);
        return Factor(a, middle, to, exchanges, threads);
    }

    /// <summary>B ← L⁻¹ B, for the lower triangle of L.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SolveLower(in Block l, in Block b, bool unitDiagonal, ParallelOptions threads)
    {
        if (l.Rows > Narrow)
        {
            var first = (l.Rows + Narrow - 1) / Narrow * Narrow / 2;
            var second = l.Rows - first;
            var (top, bottom) = (b.Part(0, first, 0, b.Columns), b.Part(first, second, 0, b.Columns));
            SolveLower(l.Part(0, first, 0, first), top, unitDiagonal, threads);
            DenseProduct.Subtract(bottom, l.Part(first, second, 0, first), top, threads);
            SolveLower(l.Part(first, second, first, second), bottom, unitDiagonal, threads);
            return;
        }
        for (var i = 0; i < l.Rows; i++)
        {
            Substitute(l, b, i, unitDiagonal ? 1 : 1 / l[i, i]);
        }
    }

    // Row i of B, less its multiples of the rows above, is summed in a register.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Substitute(in Block l, in Block b, int i, double scale)
    {
        var row = b.Row(i);
        ref var factors = ref l[i, 0];
        var (j, along, down) = (0, (nint)l.ColumnStride, (nint)b.RowStride);
        for (; j <= row.Length - Vector<double>.Count; j += Vector<double>.Count)
        {
            var sum = Vector.LoadUnsafe(ref row[j]);
            ref var above = ref b[0, j];
            for (nint k = 0; k < i; k++)
            {
                sum = Vector.MultiplyAddEstimate(new(-Unsafe.Add(ref factors, k * along)),
                    Vector.LoadUnsafe(ref Unsafe.Add(ref above, k * down)), sum);
            }
            (scale * sum).StoreUnsafe(ref row[j]);
        }
        for (; j < row.Length; j++)
        {
            var sum = row[j];
            ref var above = ref b[0, j];
            for (nint k = 0; k < i; k++)
            {
                sum -= Unsafe.Add(ref factors, k * along) * Unsafe.Add(ref above, k * down);
            }
            row[j] = scale * sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool FactorNarrow(in Block a, int from, int to, Span<int> exchanges)
    {
        for (var k = from; k < to; k++)
        {
            var (best, size) = (k, Math.Abs(a[k, k]) / Threshold);
            for (var i = k + 1; i < a.Rows; i++)
            {
                if (Math.Abs(a[i, k]) > size)
                {
                    (best, size) = (i, Math.Abs(a[i, k]));
                }
            }
            if (!(size > 0))
            {
                return false;
            }
            exchanges[k] = best;
            for (var j = 0; best != k && j < a.Columns; j++)
            {
                (a[k, j], a[best, j]) = (a[best, j], a[k, j]);
            }
            var pivotRow = a.Row(k)[k..to];
            for (var i = k + 1; i < a.Rows; i++)
            {
                var row = a.Row(i)[k..to];
                if (row[0] != 0)
                {
                    Vectors.AddMultiple(row[1..], -(row[0] /= pivotRow[0]), pivotRow[1..]);
                }
            }
        }
        return true;
    }
}
