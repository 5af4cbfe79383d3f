using CSparse;
using CSparse.Double.Factorization;

namespace Mms.Numerics;

/// <summary>CSparse's LU with threshold pivoting over whole columns: slow on large grids, and safe.</summary>
internal sealed class PivotedLu(SparseLU ofTranspose) : IFactorization
{
    /// <summary>
    /// Null if the matrix is singular. A threshold of 1 is partial pivoting; a lower one prefers the diagonal, which
    /// fills less.
    /// </summary>
    public static PivotedLu? Factor(SparseMatrix matrix, double threshold)
    {
        try
        {
            var ordering = OrderingFor(matrix, threshold);
            return new(SparseLU.Create(matrix.AsTransposedCSparse(), ordering, threshold));
        }
        catch (Exception fault) when (fault.GetType() == typeof(Exception))
        {
            // CSparse reports a missing pivot with the base exception type.
            return null;
        }
    }

    public void Solve(double[] b, double[] x, bool transposed, double reduction)
    {
        // CSparse keeps one work array in the factors.
        lock (ofTranspose)
        {
            if (transposed)
            {
                ofTranspose.Solve(b, x);
            }
            else
            {
                ofTranspose.SolveTranspose(b, x);
            }
        }
    }

    private static ColumnOrdering OrderingFor(SparseMatrix matrix, double threshold)
    {
        if (matrix.Rows < 3)
        {
            return ColumnOrdering.Natural;
        }
        return threshold < 1 ? ColumnOrdering.MinimumDegreeAtPlusA : ColumnOrdering.MinimumDegreeAtA;
    }
}
