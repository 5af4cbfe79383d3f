using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>
/// Solves with one matrix many times. Every solution is refined until its backward error is at rounding level, or
/// refused.
/// </summary>
internal sealed class LinearSolver : ILinearSolver
{
    private const double Goal = 8 * Rounding.Unit;
    private const double Acceptable = 1e-14;
    // What an iteration is asked for at first, and for an estimate. Later it is asked for a margin past the goal, since
    // what it leaves is smooth, and moves the solution more than rounding of the same size does.
    private const double FirstReduction = 1e-8;
    private const double RoughReduction = 1e-2;
    private const double Margin = 1.0 / 32;

    private const int MostRefinements = 8;
    private const double NullVectorShift = 1e-10;

    private readonly Space space;
    private readonly double[] rowScales;
    private readonly double[]? columnScales;
    private readonly SparseMatrix scaled;
    private readonly Lazy<SparseMatrix> transpose;
    private readonly Queue<Func<SparseMatrix, IFactorization?>> methods;
    private IFactorization? factors;
    private double[][]? scratch;

    public LinearSolver(SparseMatrix matrix, Space space)
        : this(matrix, space, [])
    {
    }

    /// <summary>
    /// Columns past the square are left out. Each method is tried when the last leaves too large a backward error;
    /// with none given, they are chosen by the predicted fill.
    /// </summary>
    public LinearSolver(SparseMatrix matrix, Space space, params Func<SparseMatrix, IFactorization?>[] methods)
    {
        this.space = space;
        // The values of a grid function share a unit. The unknowns of a bare matrix may each have their own.
        if (space.Dimension == 0)
        {
            var scales = Equilibration.ColumnFactors(matrix);
            matrix = matrix.FirstColumns(matrix.Rows).Map((_, j, value) => value * scales[j]);
            columnScales = scales;
        }
        rowScales = Vectors.Of(matrix.Rows, i => RowScale(matrix, i));
        scaled = matrix.FirstColumns(matrix.Rows, i => rowScales[i]);
        transpose = new(scaled.Transposed);
        this.methods = new(methods.Length > 0 ? methods : UsualMethods());
        factors = this.methods.Dequeue()(scaled);
    }

    /// <summary>A solver for one rough <see cref="Estimate"/>, which on a large level is not worth factors.</summary>
    public static LinearSolver ForAnEstimate(SparseMatrix matrix, Space space) => matrix.Rows < Fill.FewestToIterate
        ? new(matrix, space)
        : new(matrix, space, a => MultigridSolver.Prepare(a, i => space.WeightOf(i) * matrix[i, i] / a[i, i]),
            a => MultifrontalLu.Factor(a, space), a => PivotedLu.Factor(a, 0.01));

    /// <summary>Whether the solves so far have been by iteration.</summary>
    public bool Iterates => factors is MultigridSolver;

    public double[] Solve(double[] b)
    {
        var x = new double[scaled.Rows];
        Solve(b, x);
        return x;
    }

    /// <summary>Writes the solution into x, and allocates no vector.</summary>
    public void Solve(double[] b, double[] x)
    {
        var scaledB = Scratch(0);
        Scale(rowScales, b, scaledB);
        Checked(scaledB, x, false);
        if (columnScales is not null)
        {
            Scale(columnScales, x, x);
        }
    }

    public double[] SolveTransposed(double[] b) => Times(rowScales, Checked(Times(columnScales, b), true));

    public double[] Estimate(double[] b) =>
        factors?.Solve(Times(rowScales, b), false, RoughReduction) is { } x && !(Iterates && double.IsNaN(x[0]))
            ? Times(columnScales, x)
            : Solve(b);

    /// <summary>This solver, unless the rounding of the matrix's entries is enough to make it singular.</summary>
    public LinearSolver Regular()
    {
        // Steps of the power method for ρ(|A⁻¹| |A|), which no scaling changes. The first bounds it from above.
        var x = Vectors.Of(scaled.Rows, _ => 1);
        double Growth()
        {
            var b = Vectors.Of(x.Length, i => scaled.RowTimes(i, x).Magnitude * (0.5 + Noise.Signed(i)));
            var next = Checked(b, false);
            var growth = Vectors.MaxAbs(next);
            x = Array.ConvertAll(next, value => value / growth);
            return growth;
        }
        if (Growth() * Acceptable < 1 || Math.Sqrt(Growth() * Growth()) * Acceptable < 1)
        {
            return this;
        }
        throw Singular(NullVectorPeak());
    }

    public SolveException Singular(string evidence) =>
        Singular(evidence, LeavesConstantsFree() || ExactRank.IsSingular(scaled) is true);

    private static SolveException Singular(string evidence, bool isExactly)
    {
        if (isExactly)
        {
            return new($"the matrix is singular{evidence}");
        }
        return new($"the matrix is singular to working precision{evidence}; "
            + "milder contrasts between its coefficients, or a boundary that holds those values, would settle it")
        {
            IsUndecided = true,
        };
    }

    private static double[] Times(double[]? scales, double[] x) =>
        scales is null ? x : Vectors.Of(x.Length, i => scales[i] * x[i]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scale(double[] scales, double[] x, double[] into)
    {
        for (var i = 0; i < scales.Length; i++)
        {
            into[i] = scales[i] * x[i];
        }
    }

    private double[] Scratch(int index) =>
        (scratch ??= Array.ConvertAll(new int[3], _ => new double[scaled.Rows]))[index];

    private IEnumerable<Func<SparseMatrix, IFactorization?>> UsualMethods()
    {
        var iterates = space.Dimension != 1 && Fill.FavoursIteration(scaled);
        if (iterates)
        {
            yield return a => MultigridSolver.Prepare(a, i => space.WeightOf(i) / rowScales[i]);
        }
        yield return a =>
            iterates && !Limits.HasMemory(Fill.Bytes(a)) ? throw TooLargeToFactor(a) : MultifrontalLu.Factor(a, space);
        yield return a => PivotedLu.Factor(a, 0.01);
        yield return a => PivotedLu.Factor(a, 1);
    }

    private static SolveException TooLargeToFactor(SparseMatrix a) => new(
        "the multigrid iteration does not converge on this matrix, and its factors would need about "
        + $"{(Fill.Bytes(a) / 1e9).Show("G3")} GB; coarser levels, or more memory, would settle it")
    {
        IsUndecided = true,
    };

    // No contrast between regions does this to every row: the boundary is not in the system at all.
    private bool LeavesConstantsFree() => columnScales is null && Enumerable.Range(0, scaled.Rows)
        .Select(i => scaled.RowSum(i))
        .All(row => Math.Abs(row.Sum) <= Goal * row.Magnitude);

    private double RowScale(SparseMatrix matrix, int row)
    {
        var size = matrix.RowSum(row, matrix.Rows).Magnitude;
        if (!(size > 0))
        {
            throw new SolveException($"the matrix is singular: the row of {space.Describe(row)} is zero");
        }
        return Equilibration.FactorFor(size);
    }

    private double[] Checked(double[] b, bool transposed)
    {
        var x = new double[b.Length];
        Checked(b, x, transposed);
        return x;
    }

    private void Checked(double[] b, double[] x, bool transposed)
    {
        var error = double.NaN;
        while (factors is not null || methods.Count > 0)
        {
            factors ??= methods.Dequeue()(scaled);
            if (factors is not null)
            {
                error = Refined(factors, b, x, transposed);
                if (error <= Acceptable)
                {
                    return;
                }
                factors = null;
            }
        }
        if (double.IsFinite(error))
        {
            throw new SolveException($"the linear solve failed: its backward error is {error.Show("G2")}, "
                + $"where rounding explains {Acceptable.Show()}");
        }
        throw Singular(NullVectorPeak(), ExactRank.IsSingular(scaled) ?? true);
    }

    /// <summary>Gives the backward error.</summary>
    private double Refined(IFactorization lu, double[] b, double[] x, bool transposed)
    {
        var a = transposed ? transpose.Value : scaled;
        var (residual, correction) = (Scratch(1), Scratch(2));
        lu.Solve(b, x, transposed, FirstReduction);
        var previous = double.PositiveInfinity;
        for (var step = 0; ; step++)
        {
            a.Multiply(x, residual, takenFrom: b);
            var rowByRow = columnScales is null ? 0 : Enumerable.Range(0, b.Length)
                .Max(i => residual[i] == 0 ? 0 : Math.Abs(residual[i]) / (a.RowTimes(i, x).Magnitude + Math.Abs(b[i])));
            // Normwise: every scaled row sums in magnitude to between 1 and 2.
            var size = 2 * Vectors.MaxAbs(x) + Vectors.MaxAbs(b);
            var error = size == 0 ? 0 : Vectors.MaxAbs(residual) / size;
            // Among unknowns of different units the small ones count too, so each row is refined on its own terms.
            var pursued = Math.Max(error, rowByRow);
            var isStalled = !(pursued < previous / 2);
            if (pursued <= Goal || isStalled || step == MostRefinements)
            {
                return error;
            }
            lu.Solve(residual, correction, transposed, Math.Max(FirstReduction, Margin * Goal / pursued));
            Vectors.AddMultiple(x, 1, correction);
            previous = pursued;
        }
    }

    // One step of inverse iteration on a slightly shifted matrix shows where the equations leave the solution free.
    private string NullVectorPeak()
    {
        var shifted = PivotedLu.Factor(scaled.Plus(NullVectorShift, SparseMatrix.Diagonal(scaled.Rows, _ => 1)), 0.01);
        if (shifted?.Solve(Vectors.Of(scaled.Rows, i => 2 + Noise.Signed(i)), false) is not { } x)
        {
            return "";
        }
        return $": it leaves the value at {space.Describe(Vectors.ArgMax(x.Length, i => Math.Abs(x[i])))} undetermined";
    }
}
