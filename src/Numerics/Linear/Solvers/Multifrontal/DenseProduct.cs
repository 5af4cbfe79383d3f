using System.Numerics;
using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>C −= A B, by packed panels and a tile that stays in registers (Goto and van de Geijn 2008).</summary>
internal static class DenseProduct
{
    private const int TileRows = Tile.Rows;

    // A packed panel of B is 288 KB, so it stays in the second-level cache while all the rows of A pass by.
    private const int PanelDepth = 192;
    private const int PanelWidth = 192;

    // In multiplications.
    private const double WorthThreads = 4e6;

    [ThreadStatic]
    private static double[]? buffer;

    private static int TileWidth => Tile.Width;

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

    /// <summary>The same for a square C of which only the upper triangle matters.</summary>
    public static void SubtractUpper(in Block c, in Block a, in Block b, ParallelOptions threads)
    {
        if (c.Columns <= PanelWidth)
        {
            Subtract(c, a, b, threads);
            return;
        }
        UpperInParallel(c, a, b, threads);
    }

    // The tallest panels come first, so that the threads end together.
    private static void UpperInParallel(Block c, Block a, Block b, ParallelOptions threads)
    {
        var panels = (c.Columns + PanelWidth - 1) / PanelWidth;
        Parallel.For(0, panels, threads, panel =>
        {
            var column = (panels - 1 - panel) * PanelWidth;
            SubtractPanel(c.Part(0, Math.Min(c.Rows, column + PanelWidth), 0, c.Columns), a, b, column);
        });
    }

    // Apart from Subtract, so that small products do not pay for the closure.
    private static void InParallel(Block c, Block a, Block b, ParallelOptions threads)
    {
        var panels = (c.Columns + PanelWidth - 1) / PanelWidth;
        Parallel.For(0, panels, threads, panel => SubtractPanel(c, a, b, panel * PanelWidth));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractPanel(in Block c, in Block a, in Block b, int column)
    {
        buffer ??= new double[PanelDepth * (PanelWidth + TileRows) + TileRows * TileWidth];
        var space = buffer.AsSpan();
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
                        Tile.Subtract(depth, ref packedA[0], ref packedB[j * depth], ref c[i, column + j], c.RowStride);
                        continue;
                    }
                    // A tile that overhangs C is computed aside, and only its part within C is added.
                    edgeTile.Clear();
                    Tile.Subtract(depth, ref packedA[0], ref packedB[j * depth], ref edgeTile[0], TileWidth);
                    for (var row = 0; row < rows; row++)
                    {
                        var start = c.Offset + (i + row) * c.RowStride + column + j;
                        var target = c.Data.AsSpan(start, Math.Min(TileWidth, width - j));
                        Vectors.AddMultiple(target, 1, edgeTile.Slice(row * TileWidth, target.Length));
                    }
                }
            }
        }
    }

    // In strips as wide as a tile, each contiguous and padded with zeros, so that the tile reads straight ahead.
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
                for (nuint lane = 0; lane < (nuint)TileWidth; lane += (nuint)Vector<double>.Count)
                {
                    Vector.LoadUnsafe(ref row[j], lane).StoreUnsafe(ref target, lane);
                }
            }
            for (var lane = 0; j < row.Length && lane < TileWidth; lane++)
            {
                packed[j * b.Rows + k * TileWidth + lane] = j + lane < row.Length ? row[j + lane] : 0;
            }
        }
    }

    // Column by column, as the tile reads them. Rows past the end repeat the last one; their products are never stored.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PackRows(in Block a, Span<double> packed)
    {
        var step = (nint)a.RowStride;
        var last = (a.Rows - 1) * step;
        var row1 = Math.Min(step, last);
        var row2 = Math.Min(2 * step, last);
        var row3 = Math.Min(3 * step, last);
        var row4 = Math.Min(4 * step, last);
        for (var k = 0; k < a.Columns; k++)
        {
            ref var source = ref a[0, k];
            var target = packed.Slice(k * TileRows, TileRows);
            target[0] = source;
            target[1] = Unsafe.Add(ref source, row1);
            target[2] = Unsafe.Add(ref source, row2);
            target[3] = Unsafe.Add(ref source, row3);
            target[4] = Unsafe.Add(ref source, row4);
            target[5] = Unsafe.Add(ref source, last);
        }
    }
}
