using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mms.Numerics;

/// <summary>An immutable matrix in compressed rows, each sorted by column.</summary>
internal sealed class SparseMatrix(int columnCount, int[] starts, int[] columns, double[] values)
{
    public int Rows => starts.Length - 1;

    public int Columns => columnCount;

    public int Entries => starts[^1];

    /// <summary>For kernels, which must not change it.</summary>
    public (int[] Starts, int[] Columns, double[] Values) Storage => (starts, columns, values);

    public double this[int i, int j]
    {
        get
        {
            var at = ColumnsOf(i).BinarySearch(j);
            return at >= 0 ? values[starts[i] + at] : 0;
        }
    }

    public ReadOnlySpan<int> ColumnsOf(int row) => columns.AsSpan(starts[row], starts[row + 1] - starts[row]);

    public ReadOnlySpan<double> ValuesOf(int row) => values.AsSpan(starts[row], starts[row + 1] - starts[row]);

    public static SparseMatrix Build(int rows, int columns, Action<SparseBuilder, int> write, int capacity = 0)
    {
        var builder = new SparseBuilder(rows, columns, capacity);
        for (var i = 0; i < rows; i++)
        {
            write(builder, i);
            builder.EndRow();
        }
        return builder.ToMatrix();
    }

    public static SparseMatrix Diagonal(int size, Func<int, double> entry) =>
        Build(size, size, (row, i) => row.Add(i, entry(i)), capacity: size);

    public static SparseMatrix FromEntries(
        int rows, int columns, IEnumerable<(int Row, int Column, double Value)> entries)
    {
        var byRow = entries.ToLookup(entry => entry.Row);
        return Build(rows, columns, (row, i) =>
        {
            foreach (var entry in byRow[i])
            {
                row.Add(entry.Column, entry.Value);
            }
        });
    }

    /// <summary>Each row of the product is a combination of the rows of b, so nothing is read by column.</summary>
    public static SparseMatrix operator *(SparseMatrix a, SparseMatrix b) => Build(a.Rows, b.Columns, (row, i) =>
    {
        var middle = a.ColumnsOf(i);
        for (var k = 0; k < middle.Length; k++)
        {
            b.AddRowTo(row, middle[k], a.ValuesOf(i)[k]);
        }
    });

    /// <summary>This matrix plus a multiple of another.</summary>
    public SparseMatrix Plus(double factor, SparseMatrix other) => RowMerge.Sum(this, factor, other);

    public SparseMatrix Negated() => Map((_, _, value) => -value);

    public IEnumerable<(int Row, int Column, double Value)> All()
    {
        for (var i = 0; i < Rows; i++)
        {
            for (var k = starts[i]; k < starts[i + 1]; k++)
            {
                yield return (i, columns[k], values[k]);
            }
        }
    }

    public SparseMatrix Map(Func<int, int, double, double> entry)
    {
        var mapped = new double[Entries];
        for (var i = 0; i < Rows; i++)
        {
            for (var k = starts[i]; k < starts[i + 1]; k++)
            {
                mapped[k] = entry(i, columns[k], values[k]);
            }
        }
        return new(Columns, starts, columns, mapped);
    }

    /// <summary>The first columns, with each row times its factor if those are given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SparseMatrix FirstColumns(int count, Func<int, double>? rowFactor = null)
    {
        if (count == Columns && rowFactor is null)
        {
            return this;
        }
        var newStarts = new int[Rows + 1];
        var newColumns = new int[Entries];
        var newValues = new double[Entries];
        var kept = 0;
        for (var i = 0; i < Rows; i++)
        {
            var factor = rowFactor?.Invoke(i) ?? 1;
            for (var k = starts[i]; k < starts[i + 1] && columns[k] < count; k++)
            {
                newColumns[kept] = columns[k];
                newValues[kept] = factor * values[k];
                kept++;
            }
            newStarts[i + 1] = kept;
        }
        return new(count, newStarts, newColumns, newValues);
    }

    /// <summary>A counting sort by column. The rows are read in order, so the new rows come out sorted.</summary>
    public SparseMatrix Transposed()
    {
        var newStarts = new int[Columns + 1];
        var newColumns = new int[Entries];
        var newValues = new double[Entries];
        foreach (var column in columns.AsSpan(0, Entries))
        {
            newStarts[column + 1]++;
        }
        for (var j = 0; j < Columns; j++)
        {
            newStarts[j + 1] += newStarts[j];
        }
        var next = newStarts[..^1];
        for (var i = 0; i < Rows; i++)
        {
            for (var k = starts[i]; k < starts[i + 1]; k++)
            {
                var at = next[columns[k]]++;
                newColumns[at] = i;
                newValues[at] = values[k];
            }
        }
        return new(Rows, newStarts, newColumns, newValues);
    }

    public SparseMatrix SymmetricPart() => Plus(1, Transposed()).Map((_, _, value) => value / 2);

    public double[] Times(double[] x)
    {
        var product = new double[Rows];
        Multiply(x, product);
        return product;
    }

    /// <summary>Writes A x, or b − A x, into another vector.</summary>
    public void Multiply(double[] x, double[] into, double[]? takenFrom = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(x.Length, Columns);
        Chunks.For(Rows, (from, to) =>
        {
            MultiplyRows(x, into, from, to);
            if (takenFrom is not null)
            {
                Vectors.Combine(-1, into.AsSpan(from..to), 1, takenFrom.AsSpan(from));
            }
        });
    }

    /// <summary>Writes some rows of A x. Entries past the end of x count as zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MultiplyRows(double[] x, double[] into, int from, int to)
    {
        ref var indices = ref MemoryMarshal.GetArrayDataReference(columns);
        ref var entries = ref MemoryMarshal.GetArrayDataReference(values);
        for (var i = from; i < to; i++)
        {
            var sum = 0.0;
            for (nint k = starts[i], end = starts[i + 1]; k < end; k++)
            {
                var column = Unsafe.Add(ref indices, k);
                if ((uint)column >= (uint)x.Length)
                {
                    break;
                }
                sum += Unsafe.Add(ref entries, k) * x[column];
            }
            into[i] = sum;
        }
    }

    /// <summary>A row's product with x, and the sum of the magnitudes of its terms.</summary>
    public (double Sum, double Magnitude) RowTimes(int row, ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        var magnitude = 0.0;
        for (var k = starts[row]; k < starts[row + 1]; k++)
        {
            var term = values[k] * x[columns[k]];
            sum += term;
            magnitude += Math.Abs(term);
        }
        return (sum, magnitude);
    }

    /// <summary>The sum of a row's entries before a column, and of their magnitudes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Sum, double Magnitude) RowSum(int row, int end = int.MaxValue)
    {
        var sum = 0.0;
        var magnitude = 0.0;
        for (var k = starts[row]; k < starts[row + 1] && columns[k] < end; k++)
        {
            sum += values[k];
            magnitude += Math.Abs(values[k]);
        }
        return (sum, magnitude);
    }

    /// <summary>The transpose, as CSparse stores it: our rows are its columns.</summary>
    public CSparse.Double.SparseMatrix AsTransposedCSparse() =>
        new(Columns, Rows, values[..Entries], columns[..Entries], starts[..]);

    private void AddRowTo(SparseBuilder target, int row, double factor)
    {
        for (var k = starts[row]; k < starts[row + 1]; k++)
        {
            target.Add(columns[k], factor * values[k]);
        }
    }
}
