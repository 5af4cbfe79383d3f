using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mms.Numerics;

/// <summary>C −= A B, by packed panels and a tile of six rows by two vectors that stays in registers (Goto and van de Geijn 2008).</summary>
internal static class DenseProduct
{
    private const int TileRows = 6;
    private const int PanelDepth = 192;
    private const int PanelWidth = 192;
    private const double WorthThreads = 4e6;

    [ThreadStatic]
    private static double[]? buffer;

    private static int TileWidth => 2 * Vector<double>.Count;

    /// <summary>Each entry is summed in the same order however the columns are shared among threads.</summary>
    public static void Subtract(in Block c, in Block a, in Block b, ParallelOptions threads)
    {
        if (c.Columns > PanelWidth && (double)c.Rows * c.Columns * a.Columns > WorthThreads)
        {
            InParallel(c, a, b, threads);
            return;
        }
        for (var column = 0; column < c.Columns; column += PanelWidth)
        {
            SubtractPanel(c, a, b, column);
        }
    }

    private static void InParallel(Block c, Block a, Block b, ParallelOptions threads) =>
        Parallel.For(0, (c.Columns + PanelWidth - 1) / PanelWidth, threads, panel => SubtractPanel(c, a, b, panel * PanelWidth));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractPanel(in Block c, in Block a, in Block b, int column)
    {
        var space = (buffer ??= new double[PanelDepth * (PanelWidth + TileRows) + TileRows * TileWidth]).AsSpan();
        var packedB = space[..(PanelDepth * PanelWidth)];
        var packedA = space.Slice(PanelDepth * PanelWidth, PanelDepth * TileRows);
        var edgeTile = space[^(TileRows * TileWidth)..];
        var width = Math.Min(PanelWidth, c.Columns - column);
        for (var k = 0; k < a.Columns; k += PanelDepth)
        {
            var depth = Math.Min(PanelDepth, a.Columns - k);
            PackColumns(b.Part(k, depth, column, width), packedB);
            for (var i = 0; i < c.Rows; i += TileRows)
            {
                var rows = Math.Min(TileRows, c.Rows - i);
                PackRows(a.Part(i, rows, k, depth), packedA);
                for (var j = 0; j < width; j += TileWidth)
                {
                    if (rows == TileRows && j + TileWidth <= width)
                    {
                        Tile(depth, ref packedA[0], ref packedB[j * depth], ref c[i, column + j], c.RowStride);
                        continue;
                    }
                    edgeTile.Clear();
                    Tile(depth, ref packedA[0], ref packedB[j * depth], ref edgeTile[0], TileWidth);
                    for (var row = 0; row < rows; row++)
                    {
                        var target = c.Data.AsSpan(c.Offset + (i + row) * c.RowStride + column + j, Math.Min(TileWidth, width - j));
                        Vectors.AddMultiple(target, 1, edgeTile.Slice(row * TileWidth, target.Length));
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PackColumns(in Block b, Span<double> packed)
    {
        for (var k = 0; k < b.Rows; k++)
        {
            var row = b.Row(k);
            var j = 0;
            for (; j + TileWidth <= row.Length; j += TileWidth)
            {
                ref var target = ref packed[j * b.Rows + k * TileWidth];
                Vector.LoadUnsafe(ref row[j]).StoreUnsafe(ref target);
                Vector.LoadUnsafe(ref row[j], (nuint)Vector<double>.Count).StoreUnsafe(ref target, (nuint)Vector<double>.Count);
            }
            for (var lane = 0; j < row.Length && lane < TileWidth; lane++)
            {
                packed[j * b.Rows + k * TileWidth + lane] = j + lane < row.Length ? row[j + lane] : 0;
            }
        }
    }

    // Rows past the end repeat the last one; their products are never stored.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PackRows(in Block a, Span<double> packed)
    {
        var (last, step) = ((nint)(a.Rows - 1) * a.RowStride, (nint)a.RowStride);
        var (r1, r2, r3, r4) = (Math.Min(step, last), Math.Min(2 * step, last), Math.Min(3 * step, last), Math.Min(4 * step, last));
        for (var k = 0; k < a.Columns; k++)
        {
            ref var source = ref a[0, k];
            var target = packed.Slice(k * TileRows, TileRows);
            (target[0], target[1], target[2]) = (source, Unsafe.Add(ref source, r1), Unsafe.Add(ref source, r2));
            (target[3], target[4], target[5]) = (Unsafe.Add(ref source, r3), Unsafe.Add(ref source, r4), Unsafe.Add(ref source, last));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tile(int depth, ref double a, ref double b, ref double c, int stride)
    {
        Vector<double> c00 = default, c01 = default, c10 = default, c11 = default, c20 = default, c21 = default;
        Vector<double> c30 = default, c31 = default, c40 = default, c41 = default, c50 = default, c51 = default;
        for (var k = 0; k < depth; k++)
        {
            var (b0, b1) = (Vector.LoadUnsafe(ref b), Vector.LoadUnsafe(ref b, (nuint)Vector<double>.Count));
            Accumulate(a, b0, b1, ref c00, ref c01);
            Accumulate(Unsafe.Add(ref a, 1), b0, b1, ref c10, ref c11);
            Accumulate(Unsafe.Add(ref a, 2), b0, b1, ref c20, ref c21);
            Accumulate(Unsafe.Add(ref a, 3), b0, b1, ref c30, ref c31);
            Accumulate(Unsafe.Add(ref a, 4), b0, b1, ref c40, ref c41);
            Accumulate(Unsafe.Add(ref a, 5), b0, b1, ref c50, ref c51);
            a = ref Unsafe.Add(ref a, TileRows);
            b = ref Unsafe.Add(ref b, TileWidth);
        }
        Deduct(ref c, c00, c01);
        Deduct(ref Unsafe.Add(ref c, stride), c10, c11);
        Deduct(ref Unsafe.Add(ref c, 2 * stride), c20, c21);
        Deduct(ref Unsafe.Add(ref c, 3 * stride), c30, c31);
        Deduct(ref Unsafe.Add(ref c, 4 * stride), c40, c41);
        Deduct(ref Unsafe.Add(ref c, 5 * stride), c50, c51);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(double a, Vector<double> b0, Vector<double> b1, ref Vector<double> c0, ref Vector<double> c1)
    {
        var factor = new Vector<double>(a);
        c0 = Vector.MultiplyAddEstimate(factor, b0, c0);
        c1 = Vector.MultiplyAddEstimate(factor, b1, c1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Deduct(ref double c, Vector<double> first, Vector<double> second)
    {
        var target = MemoryMarshal.CreateSpan(ref Unsafe.As<double, Vector<double>>(ref c), 2);
        target[0] -= first;
        target[1] -= second;
    }
}
