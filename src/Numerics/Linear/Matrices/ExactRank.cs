using System.Numerics;

namespace Mms.Numerics;

/// <summary>
/// Tells a singular matrix from one that only rounding makes so. Doubles are fractions, so elimination modulo a prime
/// is exact. It errs only if the prime divides the determinant, which is a chance of one in 2e9.
/// </summary>
internal static class ExactRank
{
    private const ulong Prime = 2_147_483_629;
    private const long MostOperations = 50_000_000;
    private const int MantissaBits = 52;

    /// <summary>Whether the square part of a matrix is singular. Null if it is too much work to tell.</summary>
    public static bool? IsSingular(SparseMatrix matrix)
    {
        // If every row sums to zero, the constants are a null vector, and no elimination is needed.
        if (Enumerable.Range(0, matrix.Rows).All(i => SumsToZero(Residues(matrix, i))))
        {
            return true;
        }
        var pivotRows = new (int Column, ulong Value)[]?[matrix.Rows];
        var work = new WorkRow(matrix.Rows);
        for (var i = 0; i < matrix.Rows; i++)
        {
            work.Add(1, Residues(matrix, i));
            if (work.Reduced(pivotRows) is not [var leading, ..] reduced)
            {
                return true;
            }
            pivotRows[leading.Column] = reduced;
            if (work.Operations > MostOperations)
            {
                return null;
            }
        }
        return false;
    }

    private static bool SumsToZero((int Column, ulong Value)[] row) =>
        row.Sum(entry => (long)entry.Value) % (long)Prime == 0;

    private static (int Column, ulong Value)[] Residues(SparseMatrix matrix, int row) =>
        [.. matrix.ColumnsOf(row).ToArray().Where(j => j < matrix.Rows).Select(j => (j, Residue(matrix[row, j])))];

    private static ulong Residue(double value)
    {
        if (value == 0)
        {
            return 0;
        }
        var exponent = Math.ILogB(value) - MantissaBits;
        var mantissa = (ulong)Math.ScaleB(Math.Abs(value), -exponent) % Prime;
        var residue = mantissa * Power(2, exponent) % Prime;
        return value > 0 ? residue : (Prime - residue) % Prime;
    }

    // By Fermat's theorem, exponents count modulo p − 1.
    private static ulong Power(ulong value, long exponent) =>
        (ulong)BigInteger.ModPow(value, exponent < 0 ? exponent + (long)Prime - 1 : exponent, Prime);

    private sealed class WorkRow(int size)
    {
        private readonly ulong[] values = new ulong[size];
        private readonly bool[] isPending = new bool[size];
        private readonly PriorityQueue<int, int> pending = new();

        public long Operations { get; private set; }

        public void Add(ulong factor, ReadOnlySpan<(int Column, ulong Value)> entries)
        {
            Operations += entries.Length;
            foreach (var (column, value) in entries)
            {
                values[column] = (values[column] + factor * value) % Prime;
                if (!isPending[column])
                {
                    isPending[column] = true;
                    pending.Enqueue(column, column);
                }
            }
        }

        /// <summary>Empties the row, and gives what the pivot rows leave of it, with a leading 1.</summary>
        public (int Column, ulong Value)[] Reduced((int Column, ulong Value)[]?[] pivotRows)
        {
            var left = new List<(int Column, ulong Value)>();
            while (pending.TryDequeue(out var column, out _))
            {
                var value = values[column];
                values[column] = 0;
                isPending[column] = false;
                if (value != 0 && pivotRows[column] is { } pivotRow)
                {
                    Add(Prime - value, pivotRow.AsSpan(1));
                }
                else if (value != 0)
                {
                    left.Add((column, value));
                }
            }
            var inverse = left.Count > 0 ? Power(left[0].Value, -1) : 0;
            return [.. left.Select(entry => (entry.Column, entry.Value * inverse % Prime))];
        }
    }
}
