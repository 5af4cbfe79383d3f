namespace Mms.Numerics;

/// <summary>A view of a dense matrix in an array. Rows are contiguous unless the view is transposed.</summary>
internal readonly record struct Block(
    double[] Data, int Offset, int Rows, int Columns, int RowStride, int ColumnStride = 1)
{
    public Block Transposed => new(Data, Offset, Columns, Rows, ColumnStride, RowStride);

    public ref double this[int i, int j] => ref Data[Offset + i * RowStride + j * ColumnStride];

    public Span<double> Row(int i) => Data.AsSpan(Offset + i * RowStride, Columns);

    public Block Part(int row, int rows, int column, int columns) =>
        new(Data, Offset + row * RowStride + column * ColumnStride, rows, columns, RowStride, ColumnStride);
}
