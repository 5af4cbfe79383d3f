using MathNet.Numerics.LinearAlgebra;
using Mms.Harness.Checks;
using Mms.Harness.Reports;

namespace Mms.NUnit;

/// <summary>Rules on a claim about a MathNet matrix.</summary>
internal static class MatrixRuling
{
    public static Ruling Of(Claim claim, Matrix<double> matrix, IEnumerable<double>? weights)
    {
        IEnumerable<(int Row, int Column, double Value)> stored = matrix.EnumerateIndexed(Zeros.AllowSkip);
        var nonzeros = stored.Where(entry => entry.Value != 0);
        var sparse = SparseMatrix.FromEntries(matrix.RowCount, matrix.ColumnCount, nonzeros);
        var check = new BareMatrix(sparse, weights?.ToArray()).Check(claim);
        return new(check.Verdict, RunTables.Evidence(null, check));
    }
}
