using System.Numerics;
using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>Recursive dense elimination, so that nearly all of the work is matrix products (Toledo 1997).</summary>
internal static class DenseLu
{
    // Up to this width plain loops do the work: a product would not repay its packing.
    private const int Narrow = 12;

    // The diagonal is kept unless it is this much smaller than the greatest entry below it.
    private const double Threshold = 0.1;

    /// <summary>
    /// Factors these columns of the leading square in place, exchanging whole rows. False if a pivot is zero.
    /// A definite matrix has no rows exchanged, and gives false if a pivot is not positive.
    /// </summary>
    public static bool Factor(
        in Block a, int from, int to, Span<int> exchanges, bool definite, ParallelOptions threads)
    {
        if (to - from <= Narrow)
        {
            return FactorNarrow(a, from, to, exchanges, definite);
        }
        var middle = (from + to) / 2;
        if (!Factor(a, from, middle, exchanges, definite, threads))
        {
            return false;
        }
        var done = middle - from;
        var remaining = to - middle;
        var below = a.Rows - middle;
        var l11 = a.Part(from, done, from, done);
        var l21 = a.Part(middle, below, from, done);
        var u12 = a.Part(from, done, middle, remaining);
        var a22 = a.Part(middle, below, middle, remaining);
        SolveLower(l11, u12, unitDiagonal: true, threads);
        DenseProduct.Subtract(a22, l21, u12, threads);
        return Factor(a, middle, to, exchanges, definite, threads);
    }

    /// <summary>B ← L⁻¹ B, for the lower triangle of L.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SolveLower(in Block l, in Block b, bool unitDiagonal, ParallelOptions threads)
    {
        if (l.Rows > Narrow)
        {
            // About half, and a multiple of a tile's six rows.
            var first = (l.Rows + Narrow - 1) / Narrow * Narrow / 2;
            var second = l.Rows - first;
            var top = b.Part(0, first, 0, b.Columns);
            var bottom = b.Part(first, second, 0, b.Columns);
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
        var along = (nint)l.ColumnStride;
        var down = (nint)b.RowStride;
        var j = 0;
        for (; j <= row.Length - Vector<double>.Count; j += Vector<double>.Count)
        {
            var sum = Vector.LoadUnsafe(ref row[j]);
            ref var above = ref b[0, j];
            for (nint k = 0; k < i; k++)
            {
                var factor = new Vector<double>(-Unsafe.Add(ref factors, k * along));
                var solved = Vector.LoadUnsafe(ref Unsafe.Add(ref above, k * down));
                sum = Vector.MultiplyAddEstimate(factor, solved, sum);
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
    private static bool FactorNarrow(in Block a, int from, int to, Span<int> exchanges, bool definite)
    {
        for (var k = from; k < to; k++)
        {
            var best = k;
            var size = definite ? a[k, k] : Math.Abs(a[k, k]) / Threshold;
            for (var i = k + 1; i < a.Rows && !definite; i++)
            {
                if (Math.Abs(a[i, k]) > size)
                {
                    best = i;
                    size = Math.Abs(a[i, k]);
                }
            }
            if (!(size > 0))
            {
                return false;
            }
            exchanges[k] = best;
            if (best != k)
            {
                for (var j = 0; j < a.Columns; j++)
                {
                    (a[k, j], a[best, j]) = (a[best, j], a[k, j]);
                }
            }
            var pivotRow = a.Row(k)[k..to];
            for (var i = k + 1; i < a.Rows; i++)
            {
                var row = a.Row(i)[k..to];
                if (row[0] != 0)
                {
                    var multiplier = row[0] / pivotRow[0];
                    row[0] = multiplier;
                    Vectors.AddMultiple(row[1..], -multiplier, pivotRow[1..]);
                }
            }
        }
        return true;
    }
}
