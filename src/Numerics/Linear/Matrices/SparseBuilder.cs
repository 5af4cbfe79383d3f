using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>
/// Builds a sparse matrix row by row. An entry that was written is kept even if it is zero: it shows the stencil.
/// </summary>
internal sealed class SparseBuilder(int rows, int columnCount, int capacity = 0)
{
    private const int ShortRow = 16;

    private readonly int[] starts = new int[rows + 1];

    // One past the slot where each column was last written. It shows whether that was in this row, so it is never
    // cleared.
    private readonly int[] slotAfter = new int[columnCount];

    private int[] columns = new int[Math.Max(capacity, 64)];
    private double[] values = new double[Math.Max(capacity, 64)];
    private int count;

    public int Row { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int column, double value)
    {
        if ((uint)column >= (uint)columnCount)
        {
            throw new ArgumentOutOfRangeException(
                nameof(column), $"entry {column} is not among the {columnCount} of the space");
        }
        if (slotAfter[column] > starts[Row])
        {
            values[slotAfter[column] - 1] += value;
            return;
        }
        if (count == columns.Length)
        {
            Grow();
        }
        columns[count] = column;
        values[count] = value;
        slotAfter[column] = ++count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EndRow()
    {
        var first = starts[Row];
        if (count - first > ShortRow)
        {
            columns.AsSpan(first..count).Sort(values.AsSpan(first..count));
        }

        // By insertion, since the library's sort costs more to start than a stencil's row does to order.
        for (var k = first + 1; k < count; k++)
        {
            for (var at = k; at > first && columns[at - 1] > columns[at]; at--)
            {
                (columns[at - 1], columns[at]) = (columns[at], columns[at - 1]);
                (values[at - 1], values[at]) = (values[at], values[at - 1]);
            }
        }
        starts[++Row] = count;
    }

    public SparseMatrix ToMatrix() => new(columnCount, starts, columns, values);

    // The rows so far foretell the final size, which saves repeated doubling.
    private void Grow()
    {
        var foretold = Row < 8 ? 2.0 * count : Math.Max(1.25 * count, 1.02 * count / Row * rows);
        Array.Resize(ref columns, (int)Math.Min(foretold + 64, Array.MaxLength));
        Array.Resize(ref values, columns.Length);
    }
}
