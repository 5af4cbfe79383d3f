namespace Mms.Numerics;

/// <summary>One row's columns and values, for a foreach that allocates nothing.</summary>
internal ref struct Entries(SparseMatrix matrix, int row)
{
    private readonly ReadOnlySpan<int> columns = matrix.ColumnsOf(row);
    private readonly ReadOnlySpan<double> values = matrix.ValuesOf(row);
    private int at = -1;

    public readonly (int Column, double Value) Current => (columns[at], values[at]);

    public readonly Entries GetEnumerator() => this;

    public bool MoveNext() => ++at < columns.Length;
}
