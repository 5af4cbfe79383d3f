using CSparse.Double.Factorization;
using MathNet.Numerics.LinearAlgebra;
using ColumnOrdering = CSparse.ColumnOrdering;

namespace Mms.Numerics;

/// <summary>The extremes of yᵀ K y / yᵀ M y, for symmetric K and positive definite M.</summary>
internal sealed class Pencil(SparseMatrix k, SparseMatrix m)
{
    private const int DenseSize = 50;
    private const int MostShifts = 60;
    private const double Accuracy = 1e-6;
    private const double NoFloor = 1e-300;

    /// <summary>How far rounding in K can move an eigenvalue.</summary>
    public double Floor { get; private init; } = 64 * Rounding.Unit * Enumerable.Range(0, k.Rows)
        .Max(i => k.RowSum(i).Magnitude / Math.Abs(m[i, i]));

    public static bool IsPositiveDefinite(SparseMatrix symmetric) => Cholesky(symmetric) is not null;

    public Eigenpair Greatest(int mostShifts = MostShifts)
    {
        var least = new Pencil(k.Map((_, _, value) => -value), m).Least(mostShifts);
        return least with { Value = 0 - least.Value };
    }

    /// <summary>
    /// The value is bracketed: from above by a Rayleigh quotient, from below by a shift σ at which K − σM has a Cholesky factor.
    /// So a cluster cannot hide the extreme, as it can from Lanczos alone.
    /// </summary>
    public Eigenpair Least(int mostShifts = MostShifts)
    {
        if (Floor == 0)
        {
            return new(0, Vectors.Of(k.Rows, _ => 1), 0, true);
        }
        if (k.Rows <= DenseSize && Floor != NoFloor)
        {
            return LeastOfDense();
        }
        var vector = Vectors.Unit(k.Rows, Vectors.ArgMax(k.Rows, i => -k[i, i] / m[i, i]));
        var (lower, upper) = (double.NegativeInfinity, Vectors.Dot(vector, k.Times(vector)) / Vectors.Dot(vector, m.Times(vector)));
        var shift = upper > 0 ? -Floor : 4 * upper - Floor;
        for (var attempt = 0; attempt < mostShifts; attempt++)
        {
            if (Cholesky(k.Plus(-shift, m)) is not { } factors)
            {
                shift = double.IsFinite(lower) ? Math.Max((lower + shift) / 2, upper - 16 * (upper - shift)) : 16 * shift;
                continue;
            }
            lower = shift;
            if (upper - lower <= Width(upper))
            {
                return new(upper, vector, upper - lower, true);
            }
            var pair = Lanczos.Greatest(x => Solve(factors, m.Times(x)), m, 1e-8, 25);
            if (lower + 1 / pair.Value < upper)
            {
                (upper, vector) = (lower + 1 / pair.Value, pair.Vector);
            }
            shift = Math.Min(lower + 1 / (pair.Value + pair.Error), upper - Width(upper) / 2);
        }
        return new(upper, vector, upper - lower, false);
    }

    /// <summary>
    /// The least value and its floor. A few huge rows, such as a penalty makes, raise <see cref="Floor"/> for all. But if K stays
    /// definite when each row loses its own rounding, Cholesky factors find the value to its relative accuracy all the same.
    /// </summary>
    public (Eigenpair Least, double Floor) LeastRowByRow()
    {
        var least = Least();
        var isDrowned = Floor > Accuracy * Math.Abs(least.Value)
            && IsPositiveDefinite(k.Plus(-64 * Rounding.Unit, SparseMatrix.Diagonal(k.Rows, i => k.RowSum(i).Magnitude)));
        return isDrowned && new Pencil(k, m) { Floor = NoFloor }.Least() is { Converged: true } sharp
            ? (sharp, Accuracy * sharp.Value)
            : (least, Floor);
    }

    private double Width(double value) => Accuracy * Math.Abs(value) + 2 * Floor;

    private Eigenpair LeastOfDense()
    {
        static Matrix<double> Dense(SparseMatrix a) => Matrix<double>.Build.Dense(a.Rows, a.Rows, (i, j) => a[i, j]);
        var inverseRoot = Dense(m).Cholesky().Factor.Inverse();
        var reduced = inverseRoot * Dense(k) * inverseRoot.Transpose();
        var evd = ((reduced + reduced.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        return new(evd.EigenValues[0].Real, (inverseRoot.Transpose() * evd.EigenVectors.Column(0)).ToArray(), Floor, true);
    }

    private static double[] Solve(SparseCholesky factors, double[] b)
    {
        var x = new double[b.Length];
        factors.Solve(b, x);
        return x;
    }

    private static SparseCholesky? Cholesky(SparseMatrix symmetric)
    {
        try
        {
            return SparseCholesky.Create(symmetric.AsTransposedCSparse(),
                symmetric.Rows < 3 ? ColumnOrdering.Natural : ColumnOrdering.MinimumDegreeAtPlusA);
        }
        catch (Exception fault) when (fault.GetType() == typeof(Exception))
        {
            // CSparse reports a pivot that is not positive with the base exception type.
            return null;
        }
    }
}
