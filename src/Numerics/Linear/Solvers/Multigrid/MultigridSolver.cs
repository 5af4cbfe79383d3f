namespace Mms.Numerics;

/// <summary>
/// Solves with S A, for a scale S of each row, by <see cref="Gcr"/> around a multigrid <see cref="Cycle"/>. The matrix
/// is not copied, and its columns past the square are left out.
/// </summary>
internal sealed class MultigridSolver : IFactorization
{
    private readonly Equations plain;
    private readonly Lazy<Equations> transpose;
    private readonly double[] weights;
    private readonly double[] residual;
    private readonly Gcr gcr;

    private MultigridSolver(Equations plain, double[] weights)
    {
        this.plain = plain;
        this.weights = weights;
        var count = weights.Length;
        residual = new double[count];
        gcr = new(count);
        transpose = new(() =>
        {
            var fluxes = plain.Matrix.FirstColumns(count, i => weights[i]).Transposed();
            return new(fluxes, Vectors.Of(count, _ => 1), Cycle.Of(fluxes));
        });
    }

    /// <summary>For a matrix whose rows are sums of fluxes. Null if it does not suit the method.</summary>
    public static MultigridSolver? Prepare(SparseMatrix matrix) =>
        Prepare(matrix, Vectors.Of(matrix.Rows, _ => 1), _ => 1);

    /// <summary>The weights turn the matrix's rows into sums of fluxes.</summary>
    public static MultigridSolver? Prepare(SparseMatrix matrix, double[] scales, Func<int, double> weight)
    {
        // Relative to the first scaled row, so that no product of the Krylov steps leaves the range of doubles.
        var unit = weight(0);
        var weights = Vectors.Of(matrix.Rows, i => weight(i) / unit * scales[0]);
        return Cycle.Of(matrix, weights) is { } cycle ? new(new(matrix, scales, cycle), weights) : null;
    }

    public void Solve(double[] b, double[] x, bool transposed, double reduction)
    {
        var (a, scales, cycle) = transposed ? transpose.Value : plain;
        var size = Chunks.MaxAbs(b);
        Chunks.For(x.Length, (from, to) => x.AsSpan(from..to).Clear());
        if (size == 0)
        {
            return;
        }
        Chunks.Fill(residual, i => b[i] / size / scales[i]);
        var factor = cycle is not null && gcr.Solve(a, scales, cycle, residual, x, reduction) ? size : double.NaN;
        Chunks.Fill(x, i => x[i] * (transposed ? factor * (weights[i] / plain.Scales[i]) : factor));
    }

    private sealed record Equations(SparseMatrix Matrix, double[] Scales, Cycle? Cycle);
}
