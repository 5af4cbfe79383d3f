namespace Mms.Numerics;

/// <summary>Restarted GCR, which allows a preconditioner that varies, around a multigrid <see cref="Cycle"/>.</summary>
internal sealed class MultigridSolver : IFactorization
{
    private const int Restart = 3;
    private const int MostIterations = 400;

    // A solve has stalled when so many iterations do not halve its residual.
    private const int Patience = 15;

    private readonly SparseMatrix matrix;
    private readonly Cycle cycle;
    private readonly double[] weights;
    private readonly Lazy<(SparseMatrix Matrix, Cycle? Cycle)> transpose;
    private readonly double[] residual;
    private readonly List<(double[] Direction, double[] Image)> space = [];

    private MultigridSolver(SparseMatrix matrix, Cycle cycle, double[] weights)
    {
        this.matrix = matrix;
        this.cycle = cycle;
        this.weights = weights;
        residual = new double[matrix.Rows];
        transpose = new(() =>
        {
            var fluxes = matrix.Map((i, _, value) => weights[i] * value).Transposed();
            return (fluxes, Cycle.Of(fluxes));
        });
    }

    /// <summary>Null if the matrix does not suit it. The weights turn its rows into sums of fluxes.</summary>
    public static MultigridSolver? Prepare(SparseMatrix matrix, Func<int, double> weight)
    {
        // Relative to the first, so that no product of the Krylov steps leaves the range of doubles.
        var unit = weight(0);
        var weights = Vectors.Of(matrix.Rows, i => weight(i) / unit);
        return Cycle.Of(matrix, weights) is { } cycle ? new(matrix, cycle, weights) : null;
    }

    public void Solve(double[] b, double[] x, bool transposed, double reduction)
    {
        var (a, preconditioner) = transposed ? transpose.Value : (matrix, cycle);
        var size = Vectors.MaxAbs(b);
        Array.Clear(x);
        if (size == 0)
        {
            return;
        }
        for (var i = 0; i < b.Length; i++)
        {
            residual[i] = b[i] / size;
        }
        var factor = preconditioner is not null && Iterate(a, preconditioner, x, reduction) ? size : double.NaN;
        for (var i = 0; i < x.Length; i++)
        {
            x[i] *= transposed ? factor * weights[i] : factor;
        }
    }

    private bool Iterate(SparseMatrix a, Cycle preconditioner, double[] x, double reduction)
    {
        var count = x.Length;
        List<double> norms = [Math.Sqrt(Chunks.Dot(residual, residual))];
        var squares = new double[Restart];
        for (var step = 0; step < MostIterations; step++)
        {
            var slot = step % Restart;
            if (slot == space.Count)
            {
                space.Add((new double[count], new double[count]));
            }
            var (direction, image) = space[slot];
            preconditioner.Apply(residual, direction);
            a.Multiply(direction, image);
            for (var k = 0; k < slot; k++)
            {
                var share = Chunks.Dot(image, space[k].Image) / squares[k];
                Chunks.AddMultiple(image, -share, space[k].Image, count);
                Chunks.AddMultiple(direction, -share, space[k].Direction, count);
            }
            squares[slot] = Chunks.Dot(image, image);
            var length = Chunks.Dot(residual, image) / squares[slot];
            Chunks.AddMultiple(x, length, direction, count);
            Chunks.AddMultiple(residual, -length, image, count);
            norms.Add(Math.Sqrt(Chunks.Dot(residual, residual)));
            if (norms[^1] <= reduction * norms[0])
            {
                return true;
            }
            if (!(norms[^1] < (step < Patience ? double.MaxValue : norms[step - Patience] / 2)))
            {
                return false;
            }
        }
        return false;
    }
}
