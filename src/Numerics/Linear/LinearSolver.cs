namespace Mms.Numerics;

/// <summary>A linear system that has no trustworthy solution.</summary>
internal sealed class SolveException(string message) : Exception(message);

/// <summary>
/// Solves with one matrix many times. Every solution is refined until its backward error is at rounding level, or refused.
/// </summary>
internal sealed class LinearSolver
{
    private const double Goal = 8 * Rounding.Unit;
    private const double Acceptable = 1e-14;
    private const int MostRefinements = 8;

    private readonly Space space;
    private readonly double[] rowScales;
    private readonly SparseMatrix scaled;
    private readonly Lazy<SparseMatrix> transpose;
    private readonly Queue<Func<SparseMatrix, IFactorization?>> methods;
    private IFactorization? factors;

    public LinearSolver(SparseMatrix matrix, Space space)
        : this(matrix, space, a => MultifrontalLu.Factor(a, space), a => PivotedLu.Factor(a, 0.01), a => PivotedLu.Factor(a, 1))
    {
    }

    /// <summary>Columns past the square are left out. Each method is tried when the one before it leaves too large a backward error.</summary>
    public LinearSolver(SparseMatrix matrix, Space space, params Func<SparseMatrix, IFactorization?>[] methods)
    {
        (this.space, this.methods) = (space, new(methods));
        // Powers of two scale without rounding.
        rowScales = Vectors.Of(matrix.Rows, i => matrix.RowSum(i, matrix.Rows).Magnitude is > 0 and var size
            ? Math.ScaleB(1, -Math.Max(Math.ILogB(size), -1000))
            : throw new SolveException($"the matrix is singular: the row of {space.Describe(i)} is zero"));
        scaled = matrix.FirstColumns(matrix.Rows, i => rowScales[i]);
        (transpose, factors) = (new(scaled.Transposed), this.methods.Dequeue()(scaled));
    }

    public double[] Solve(double[] b) => Checked(Scaled(b), false);

    public double[] SolveTransposed(double[] b) => Scaled(Checked(b, true));

    /// <summary>A solution with no refinement, where a few digits are enough.</summary>
    public double[] Estimate(double[] b) => factors?.Solve(Scaled(b), false) ?? Solve(b);

    /// <summary>This solver, unless the rounding of the matrix's entries is enough to make it singular.</summary>
    public LinearSolver Regular() => Vectors.MaxAbs(Checked(Vectors.Of(scaled.Rows, i => 0.5 + Noise.Signed(i)), false)) * Acceptable < 1
        ? this
        : throw new SolveException($"the matrix is singular to working precision{NullVectorPeak()}");

    private double[] Scaled(double[] b) => Vectors.Of(b.Length, i => rowScales[i] * b[i]);

    private double[] Checked(double[] b, bool transposed)
    {
        var error = double.NaN;
        while (factors is not null || methods.Count > 0)
        {
            if ((factors ??= methods.Dequeue()(scaled)) is { } current)
            {
                (var x, error) = Refined(current, b, transposed);
                if (error <= Acceptable)
                {
                    return x;
                }
                factors = null;
            }
        }
        throw new SolveException(double.IsFinite(error)
            ? $"the linear solve failed: its backward error is {error.Show("G2")}, where rounding explains {Acceptable.Show()}"
            : $"the matrix is singular{NullVectorPeak()}");
    }

    private (double[] X, double BackwardError) Refined(IFactorization lu, double[] b, bool transposed)
    {
        var (a, x, previous) = (transposed ? transpose.Value : scaled, lu.Solve(b, transposed), double.PositiveInfinity);
        var residual = new double[b.Length];
        for (var step = 0; ; step++)
        {
            for (var i = 0; i < b.Length; i++)
            {
                residual[i] = b[i] - a.RowTimes(i, x).Sum;
            }
            // Normwise: every scaled row sums in magnitude to between 1 and 2.
            var size = 2 * Vectors.MaxAbs(x) + Vectors.MaxAbs(b);
            var error = size == 0 ? 0 : Vectors.MaxAbs(residual) / size;
            if (error <= Goal || !(error < previous / 2) || step == MostRefinements)
            {
                return (x, error);
            }
            Vectors.AddMultiple(x, 1, lu.Solve(residual, transposed));
            previous = error;
        }
    }

    // One step of inverse iteration on a slightly shifted matrix shows where the equations leave the solution free.
    private string NullVectorPeak()
    {
        var shifted = PivotedLu.Factor(scaled.Plus(1e-10, SparseMatrix.Diagonal(scaled.Rows, _ => 1)), 0.01);
        return shifted?.Solve(Vectors.Of(scaled.Rows, i => 2 + Noise.Signed(i)), false) is { } x
            ? $": it leaves the value at {space.Describe(Vectors.ArgMax(x.Length, i => Math.Abs(x[i])))} undetermined"
            : "";
    }
}
