namespace Mms.Harness;

/// <summary>The sufficient conditions for a non-negative inverse (Vabishchevich 1994, Theorem 2), tested to rounding.</summary>
internal sealed class Dominance
{
    private readonly double tolerance;

    public Dominance(Operator l, double tolerance)
    {
        this.tolerance = tolerance;
        var a = l.Matrix;
        KeepsConstants = l.From.Total > l.From.Count;
        for (var i = 0; i < a.Rows; i++)
        {
            var (sum, size) = a.RowSum(i);
            var isWrong = !(a[i, i] > 0);
            foreach (var (j, value) in new Entries(a, i))
            {
                if (j != i && value > tolerance * size)
                {
                    isWrong = true;
                    PositiveEntries.Add((j, value / size));
                }
            }
            KeepsConstants &= Math.Abs(sum) <= tolerance * size;
            if (isWrong)
            {
                RowsWithWrongSigns.Add(i);
            }
        }
        if (RowsWithWrongSigns.Count == 0)
        {
            var rows = l.Weighted;
            var columns = rows.Transposed();
            ByRows = IsChained(rows, columns);
            ByColumns = !ByRows && IsChained(columns, rows);
        }
    }

    public List<int> RowsWithWrongSigns { get; } = [];

    /// <summary>The column of each positive entry off the diagonal, and its size beside its row.</summary>
    public List<(int Column, double Size)> PositiveEntries { get; } = [];

    /// <summary>(13).</summary>
    public bool ByRows { get; }

    /// <summary>(14), with the node weights.</summary>
    public bool ByColumns { get; }

    public bool IsProof => ByRows || ByColumns;

    /// <summary>Whether every row, boundary columns included, sums to zero.</summary>
    public bool KeepsConstants { get; }

    // Every row is weakly dominant, and leads through non-zero entries to a strictly dominant one.
    private bool IsChained(SparseMatrix a, SparseMatrix transposed)
    {
        var (reached, pending, slack) = (new bool[a.Rows], new Stack<int>(), new double[a.Rows]);
        for (var i = 0; i < a.Rows; i++)
        {
            var (sum, size) = a.RowSum(i);
            slack[i] = tolerance * size;
            if (sum < -slack[i])
            {
                return false;
            }
            if (reached[i] = sum > slack[i])
            {
                pending.Push(i);
            }
        }
        while (pending.TryPop(out var j))
        {
            foreach (var (i, value) in new Entries(transposed, j))
            {
                if (!reached[i] && -value > slack[i])
                {
                    reached[i] = true;
                    pending.Push(i);
                }
            }
        }
        return !reached.Contains(false);
    }
}
