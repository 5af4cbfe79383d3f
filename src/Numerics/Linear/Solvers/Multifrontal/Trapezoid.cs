using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Mms.Numerics;

/// <summary>
/// A front's rows of U, or of Lᵀ: a unit upper triangle, and the block to its right. They lie in the order in which a
/// solve reads them: by bands of four rows, each with its own small triangle and then its other columns in fours.
/// </summary>
/// <remarks>
/// A work vector has blanks, then the front's own unknowns, then its border, then blanks again, so that both parts come
/// in whole fours. The first band stores no rows for its blanks.
/// </remarks>
internal readonly struct Trapezoid
{
    private const int Band = 4;
    private const int InSmallTriangle = 6;

    private readonly ArraySegment<double> entries;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Trapezoid(in Block triangle, in Block right, ReadOnlySpan<double> divisors, Slab<double> slab)
    {
        var blanks = Blanks(triangle.Rows);
        var height = InFours(triangle.Rows);
        var width = height + InFours(right.Columns);
        entries = slab.Take(Length(height, width, blanks));
        var free = entries.AsSpan();
        for (var first = 0; first < height; first += Band)
        {
            var top = Math.Max(first - blanks, 0);
            var end = first + Band - blanks;
            var stride = Band * (end - top);
            for (var i = top; i < end; i++)
            {
                var scale = divisors.IsEmpty ? 1 : 1 / divisors[i];
                for (var j = i + 1; j < end; j++)
                {
                    free[InTriangle(i + Band - end, j + Band - end)] = scale * triangle[i, j];
                }
                var at = InSmallTriangle + Band * (i - top);
                for (var j = 0; j < triangle.Rows - end; j++)
                {
                    free[at + (j >> 2) * stride + (j & 3)] = scale * triangle[i, end + j];
                }
                Spread(right.Row(i), scale, free, at + (triangle.Rows - end) / Band * stride, stride);
            }
            free = free[(InSmallTriangle + (end - top) * (width - first - Band))..];
        }
    }

    public static int InFours(int count) => (count + Band - 1) & -Band;

    public static int Blanks(int rows) => InFours(rows) - rows;

    /// <summary>Solves with the triangle's transpose, and takes the block's share from the border.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Forward(Span<double> work, int rows)
    {
        ref var w = ref MemoryMarshal.GetReference(work);
        ref var a = ref MemoryMarshal.GetReference(entries.AsSpan());
        var blanks = Blanks(rows);
        for (var first = 0; first < rows; first += Band, blanks = 0)
        {
            var x0 = At(ref w, first);
            var x1 = At(ref w, first + 1) -= a * x0;
            var x2 = At(ref w, first + 2) -= At(ref a, 1) * x0 + At(ref a, 2) * x1;
            var x3 = At(ref w, first + 3) -= At(ref a, 3) * x0 + At(ref a, 4) * x1 + At(ref a, 5) * x2;
            a = ref At(ref a, InSmallTriangle);
            var (row1, row2, row3) = RowStarts(blanks);
            for (nint j = first + Band; j < work.Length; j += Band)
            {
                var upper = x0 * Four(ref a, 0) + x1 * Four(ref a, row1);
                var lower = x2 * Four(ref a, row2) + x3 * Four(ref a, row3);
                (Four(ref w, j) - (upper + lower)).StoreUnsafe(ref At(ref w, j));
                a = ref At(ref a, row3 + Band);
            }
        }
    }

    /// <summary>Takes the border's share from the front's own unknowns, and solves with the triangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Backward(Span<double> work, int rows)
    {
        ref var w = ref MemoryMarshal.GetReference(work);
        ref var a = ref At(ref MemoryMarshal.GetReference(entries.AsSpan()), entries.Count);
        for (var first = InFours(rows) - Band; first >= 0; first -= Band)
        {
            var (row1, row2, row3) = RowStarts(first == 0 ? Blanks(rows) : 0);
            Vector256<double> sum0 = default, sum1 = default, sum2 = default, sum3 = default;
            for (nint j = work.Length - Band; j > first; j -= Band)
            {
                a = ref At(ref a, -row3 - Band);
                var known = Four(ref w, j);
                sum3 += known * Four(ref a, row3);
                sum2 += known * Four(ref a, row2);
                sum1 += known * Four(ref a, row1);
                sum0 += known * Four(ref a, 0);
            }
            a = ref At(ref a, -InSmallTriangle);
            var x3 = At(ref w, first + 3) - Vector256.Sum(sum3);
            var x2 = At(ref w, first + 2) - Vector256.Sum(sum2) - At(ref a, 5) * x3;
            var x1 = At(ref w, first + 1) - Vector256.Sum(sum1) - At(ref a, 4) * x3 - At(ref a, 2) * x2;
            var x0 = At(ref w, first) - Vector256.Sum(sum0) - At(ref a, 3) * x3 - At(ref a, 1) * x2 - a * x1;
            Vector256.Create(x0, x1, x2, x3).StoreUnsafe(ref At(ref w, first));
        }
    }

    private static int Length(int height, int width, int blanks)
    {
        var bands = height / Band;
        var besideTheBands = (long)height * (width - (height + Band) / 2);
        return checked((int)(bands * InSmallTriangle + besideTheBands - blanks * (width - Band)));
    }

    // Column by column.
    private static int InTriangle(int row, int column) => column * (column - 1) / 2 + row;

    // A blank reads the first stored row. Its own value is zero going forward, and is dropped going backward.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (nint Second, nint Third, nint Fourth) RowStarts(int blanks) =>
        (Band * Math.Max(1 - blanks, 0), Band * Math.Max(2 - blanks, 0), Band * (3 - blanks));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Spread(ReadOnlySpan<double> row, double scale, Span<double> into, int at, int stride)
    {
        for (; row.Length >= Band; row = row[Band..], at += stride)
        {
            (scale * Vector256.Create(row)).CopyTo(into[at..]);
        }
        for (var j = 0; j < row.Length; j++)
        {
            into[at + j] = scale * row[j];
        }
    }

    // The work vector's length fixes how far a sweep reads, and the front gives it the length that was packed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double At(ref double start, nint offset) => ref Unsafe.Add(ref start, offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Four(ref double start, nint offset) =>
        Vector256.LoadUnsafe(ref At(ref start, offset));
}
