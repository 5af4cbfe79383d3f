namespace Mms.Numerics;

/// <summary>
/// The square part of a matrix, with each row scaled to sum in magnitude to between 1 and 2. The scales are powers of
/// two and are applied as they are needed, so the matrix is not held twice.
/// </summary>
internal sealed class ScaledMatrix
{
    private readonly Lazy<SparseMatrix> transpose;

    public ScaledMatrix(SparseMatrix matrix, Space space)
    {
        // The values of a grid function share a unit. The unknowns of a bare matrix may each have their own.
        if (space.Dimension == 0)
        {
            var scales = Equilibration.ColumnFactors(matrix);
            matrix = matrix.FirstColumns(matrix.Rows).Map((_, j, value) => value * scales[j]);
            ColumnScales = scales;
        }
        BeforeRowScales = matrix;
        var sizes = Chunks.Fill(new double[Rows], i => matrix.RowSum(i, Rows).Magnitude);
        var zeroRow = Array.FindIndex(sizes, size => !(size > 0));
        if (zeroRow >= 0)
        {
            throw new SolveException($"the matrix is singular: the row of {space.Describe(zeroRow)} is zero");
        }
        RowScales = Chunks.Fill(sizes, i => Equilibration.FactorFor(sizes[i]));
        transpose = new(() => Copy().Transposed());
    }

    /// <summary>It may have columns past the square.</summary>
    public SparseMatrix BeforeRowScales { get; }

    public double[] RowScales { get; }

    public double[]? ColumnScales { get; }

    public int Rows => BeforeRowScales.Rows;

    public SparseMatrix Copy() => BeforeRowScales.FirstColumns(Rows, i => RowScales[i]);

    /// <summary>Writes the residual, and gives the normwise backward error.</summary>
    public double BackwardError(double[] b, double[] x, double[] residual, bool transposed)
    {
        var a = transposed ? transpose.Value : BeforeRowScales;
        var parts = Chunks.Each(Rows, (from, to) =>
        {
            double Size(double[] vector) => Vectors.MaxAbs(vector.AsSpan(from..to));
            var rest = residual.AsSpan(from..to);
            a.MultiplyRows(x, residual, from, to);
            if (!transposed)
            {
                Vectors.Multiply(rest, RowScales.AsSpan(from), rest);
            }
            Vectors.Combine(-1, rest, 1, b.AsSpan(from));
            return (Residual: Size(residual), X: Size(x), B: Size(b));
        });

        // Unlike Max, this keeps a NaN.
        static double Greatest(IEnumerable<double> sizes) => Vectors.MaxAbs([.. sizes]);
        var size = 2 * Greatest(parts.Select(part => part.X)) + Greatest(parts.Select(part => part.B));
        return size == 0 ? 0 : Greatest(parts.Select(part => part.Residual)) / size;
    }

    /// <summary>The greatest of the rows' residuals, each beside that row's own terms.</summary>
    public double WorstRowError(double[] b, double[] x, double[] residual, bool transposed)
    {
        double Terms(int i) => transposed
            ? transpose.Value.RowTimes(i, x).Magnitude
            : RowScales[i] * BeforeRowScales.RowTimes(i, x).Magnitude;
        return Enumerable.Range(0, Rows)
            .Max(i => residual[i] == 0 ? 0 : Math.Abs(residual[i]) / (Terms(i) + Math.Abs(b[i])));
    }
}
