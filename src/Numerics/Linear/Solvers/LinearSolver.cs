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
    private readonly ScaledMatrix matrix;
    private readonly Queue<Func<IFactorization?>> methods;
    private readonly double[]?[] scratch = new double[3][];
    private IFactorization? factors;

    /// <summary>Columns past the square are left out. The method is chosen by the predicted fill.</summary>
    public LinearSolver(SparseMatrix matrix, Space space)
        : this(matrix, space, iterates: space.Dimension != 1 && Fill.FavoursIteration(matrix))
    {
    }

    /// <summary>An iteration that stalls gives way to factors.</summary>
    public LinearSolver(SparseMatrix matrix, Space space, bool iterates)
        : this(matrix, space, solver => solver.Methods(iterates))
    {
    }

    // Each method is tried when the last leaves too large a backward error.
    private LinearSolver(SparseMatrix matrix, Space space, Func<LinearSolver, IEnumerable<Func<IFactorization?>>> plan)
    {
        this.space = space;
        this.matrix = new(matrix, space);
        methods = new(plan(this));
        factors = methods.Dequeue()();
    }

    /// <summary>A solver with this method alone, which is given the square matrix with its rows scaled.</summary>
    public static LinearSolver By(Func<SparseMatrix, IFactorization?> method, SparseMatrix matrix, Space space) =>
        new(matrix, space, solver => [() => method(solver.matrix.Copy())]);

    /// <summary>A solver for one rough <see cref="Estimate"/>, which on a large level is not worth factors.</summary>
    public static LinearSolver ForAnEstimate(SparseMatrix matrix, Space space) =>
        new(matrix, space, iterates: matrix.Rows >= Fill.FewestToIterate);

    /// <summary>Whether the solves so far have been by iteration.</summary>
    public bool Iterates => factors is MultigridSolver;

    public double[] Solve(double[] b)
    {
        var x = new double[matrix.Rows];
        Solve(b, x);
        return x;
    }

    /// <summary>Writes the solution into x, and allocates no vector.</summary>
    public void Solve(double[] b, double[] x)
    {
        var scaledB = Scratch(0);
        Scale(matrix.RowScales, b, scaledB);
        Checked(scaledB, x, false);
        if (matrix.ColumnScales is { } scales)
        {
            Scale(scales, x, x);
        }
    }

    public double[] SolveTransposed(double[] b) =>
        Times(matrix.RowScales, Checked(Times(matrix.ColumnScales, b), true));

    public double[] Estimate(double[] b)
    {
        var scaledB = Scratch(0);
        Scale(matrix.RowScales, b, scaledB);
        var x = factors?.Solve(scaledB, false, RoughReduction);
        return x is null || (Iterates && double.IsNaN(x[0])) ? Solve(b) : Times(matrix.ColumnScales, x);
    }

    /// <summary>This solver, unless the rounding of the matrix's entries is enough to make it singular.</summary>
    public LinearSolver Regular()
    {
        // Steps of the power method for ρ(|A⁻¹| |A|), which no scaling changes. The first bounds it from above.
        var scaled = matrix.Copy();
        var x = Vectors.Of(matrix.Rows, _ => 1);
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
        Singular(evidence, LeavesConstantsFree() || ExactRank.IsSingular(matrix.Copy()) is true);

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

    private static void Scale(double[] scales, double[] x, double[] into) => Chunks.For(
        scales.Length, (from, to) => Vectors.Multiply(scales.AsSpan(from..to), x.AsSpan(from), into.AsSpan(from)));

    private double[] Scratch(int index) => scratch[index] ??= GC.AllocateUninitializedArray<double>(matrix.Rows);

    private IEnumerable<Func<IFactorization?>> Methods(bool iterates)
    {
        if (iterates)
        {
            yield return () => MultigridSolver.Prepare(matrix.BeforeRowScales, matrix.RowScales, space.WeightOf);
        }
        yield return () => iterates && !Limits.HasMemory(Fill.Bytes(matrix.BeforeRowScales))
            ? throw TooLargeToFactor(matrix.BeforeRowScales)
            : MultifrontalLu.Factor(matrix.Copy(), space);
        yield return () => PivotedLu.Factor(matrix.Copy(), 0.01);
        yield return () => PivotedLu.Factor(matrix.Copy(), 1);
    }

    private static SolveException TooLargeToFactor(SparseMatrix a) => new(
        "the multigrid iteration does not converge on this matrix, and its factors would need about "
        + $"{(Fill.Bytes(a) / 1e9).Show("G3")} GB; coarser levels, or more memory, would settle it")
    {
        IsUndecided = true,
    };

    // No contrast between regions does this to every row: the boundary is not in the system at all.
    private bool LeavesConstantsFree() => matrix.ColumnScales is null && Enumerable.Range(0, matrix.Rows)
        .Select(i => matrix.BeforeRowScales.RowSum(i, matrix.Rows))
        .All(row => Math.Abs(row.Sum) <= Goal * row.Magnitude);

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
            factors ??= methods.Dequeue()();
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
        throw Singular(NullVectorPeak(), ExactRank.IsSingular(matrix.Copy()) ?? true);
    }

    /// <summary>Gives the backward error.</summary>
    private double Refined(IFactorization lu, double[] b, double[] x, bool transposed)
    {
        var residual = Scratch(1);
        lu.Solve(b, x, transposed, FirstReduction);
        var previous = double.PositiveInfinity;
        for (var step = 0; ; step++)
        {
            var error = matrix.BackwardError(b, x, residual, transposed);
            // Among unknowns of different units the small ones count too, so each row is refined on its own terms.
            var rowByRow = matrix.ColumnScales is null ? 0 : matrix.WorstRowError(b, x, residual, transposed);
            var pursued = Math.Max(error, rowByRow);
            var isStalled = !(pursued < previous / 2);
            if (pursued <= Goal || isStalled || step == MostRefinements)
            {
                return error;
            }
            var correction = Scratch(2);
            lu.Solve(residual, correction, transposed, Math.Max(FirstReduction, Margin * Goal / pursued));
            Chunks.AddMultiple(x, 1, correction, x.Length);
            previous = pursued;
        }
    }

    // One step of inverse iteration on a slightly shifted matrix shows where the equations leave the solution free.
    private string NullVectorPeak()
    {
        var identity = SparseMatrix.Diagonal(matrix.Rows, _ => 1);
        var shifted = PivotedLu.Factor(matrix.Copy().Plus(NullVectorShift, identity), 0.01);
        if (shifted?.Solve(Vectors.Of(matrix.Rows, i => 2 + Noise.Signed(i)), false) is not { } x)
        {
            return "";
        }
        return $": it leaves the value at {space.Describe(Vectors.ArgMax(x.Length, i => Math.Abs(x[i])))} undetermined";
    }
}
