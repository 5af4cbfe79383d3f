using MathNet.Numerics.LinearAlgebra;

namespace Mms.Numerics;

/// <summary>The extremes of yᵀ K y / yᵀ M y, for symmetric K and positive definite M.</summary>
internal sealed class Pencil(SparseMatrix k, SparseMatrix m, Cholesky? cholesky = null)
{
    public const double Accuracy = 1e-6;

    // The share of a row that rounding may add, and the share that a definite form must be able to lose.
    public const double RowRounding = 64 * Rounding.Unit;
    public const double DefiniteMargin = 16 * Rounding.Unit;

    private const int DenseSize = 50;
    private const int MostShifts = 60;
    private const int WidestExponent = 900;

    private readonly Cholesky cholesky = cholesky ?? new();

    /// <summary>How far rounding in K can move any eigenvalue.</summary>
    public double Floor { get; } =
        RowRounding * Enumerable.Range(0, k.Rows).Max(i => k.RowSum(i).Magnitude / Math.Abs(m[i, i]));

    /// <summary>The unknown whose unit vector has the least quotient.</summary>
    public static int BestUnit(SparseMatrix k, SparseMatrix m) => Vectors.ArgMax(k.Rows, i => -k[i, i] / m[i, i]);

    /// <summary>Whether the form is negative for some y even when each row is granted its rounding.</summary>
    public static bool IsIndefinite(SparseMatrix symmetric, Cholesky cholesky) =>
        !cholesky.IsPositiveDefinite(symmetric.Plus(RowRounding, RowSizes(symmetric)));

    public Eigenpair Greatest(int mostShifts = MostShifts)
    {
        var least = new Pencil(k.Negated(), m, cholesky).Least(mostShifts);
        return least with { Value = 0 - least.Value };
    }

    /// <summary>The least value, to within <see cref="Floor"/>.</summary>
    public Eigenpair Least(int mostShifts = MostShifts)
    {
        if (Floor == 0)
        {
            return new(0, Vectors.Of(k.Rows, _ => 1), 0, true);
        }
        if (k.Rows <= DenseSize)
        {
            return LeastOfDense();
        }
        var upper = Quotient(k, BestUnitVector());
        return Bracketed(upper > 0 ? -Floor : 4 * upper - Floor, _ => Floor, mostShifts);
    }

    /// <summary>
    /// The least value and its own floor. A few huge rows, such as a penalty makes, raise <see cref="Floor"/> for all.
    /// But Cholesky factors do not mind the scale of a row, so they find the value to the rounding of the rows in which
    /// its function lives.
    /// </summary>
    public (Eigenpair Least, double Floor) LeastRowByRow()
    {
        var rough = Least();
        if (Floor <= Accuracy * Math.Abs(rough.Value))
        {
            return (rough, Floor);
        }
        var sizes = RowSizes(k);
        double Margin(double[] y) => DefiniteMargin * Quotient(sizes, y);
        if (cholesky.IsPositiveDefinite(k.Plus(-DefiniteMargin, sizes)))
        {
            var least = Bracketed(0, Margin, MostShifts);
            return (least, Math.Max(Margin(least.Vector), Accuracy * least.Value));
        }
        var raised = new Pencil(k.Plus(RowRounding, sizes), m, cholesky);
        var shift = raised.ShiftBelowSpectrum();
        var pair = raised.Bracketed(shift, Margin, MostShifts);
        var floor = RowRounding * Quotient(sizes, pair.Vector);
        var value = pair.Value - floor;
        // With no shift the form is neither definite nor indefinite beyond rounding, so the value has no sure sign.
        return (pair with { Value = value }, shift == 0 ? Math.Max(floor, Math.Abs(value)) : floor);
    }

    // The magnitudes of the rows as they are once the diagonal is scaled to 1, so that D K D has the same shares.
    public static SparseMatrix RowSizes(SparseMatrix symmetric)
    {
        var roots = Vectors.Of(symmetric.Rows, i => Math.Sqrt(Math.Abs(symmetric[i, i])));
        return SparseMatrix.Diagonal(symmetric.Rows, i =>
        {
            var size = 0.0;
            foreach (var (j, value) in new Entries(symmetric, i))
            {
                size += roots[j] > 0 ? roots[i] * Math.Min(roots[i], Math.Abs(value) / roots[j]) : 0;
            }
            // A row of zeros is not negative.
            return size > 0 ? size : Math.ScaleB(1, -WidestExponent / 4);
        });
    }

    // Zero for a definite K, and otherwise within a factor of 2 below the least value.
    private double ShiftBelowSpectrum()
    {
        if (cholesky.IsPositiveDefinite(k))
        {
            return 0;
        }
        var (tooSmall, enough) = (-WidestExponent, WidestExponent);
        while (enough - tooSmall > 1)
        {
            var middle = (tooSmall + enough) / 2;
            var isEnough = cholesky.IsPositiveDefinite(k.Plus(Math.ScaleB(1, middle), m));
            (tooSmall, enough) = isEnough ? (tooSmall, middle) : (middle, enough);
        }
        return -Math.ScaleB(1, enough);
    }

    // The value is bracketed: from above by a Rayleigh quotient, from below by a shift σ at which K − σM has a Cholesky
    // factor. So a cluster cannot hide the extreme, as it can from Lanczos alone.
    private Eigenpair Bracketed(double shift, Func<double[], double> floorAt, int mostShifts)
    {
        var vector = BestUnitVector();
        var (lower, upper) = (double.NegativeInfinity, Quotient(k, vector));
        double Width() => Accuracy * Math.Abs(upper) + 2 * floorAt(vector);
        for (var attempt = 0; attempt < mostShifts; attempt++)
        {
            if (cholesky.Factor(k.Plus(-shift, m)) is not { } factors)
            {
                shift = double.IsFinite(lower)
                    ? Math.Max((lower + shift) / 2, upper - 16 * (upper - shift))
                    : 16 * shift;
                continue;
            }
            lower = shift;
            if (upper - lower <= Width())
            {
                return new(upper, vector, upper - lower, true);
            }
            var pair = Lanczos.Greatest(x => factors.Solve(m.Times(x), transposed: false), m, 1e-8, 25);
            if (lower + 1 / pair.Value < upper)
            {
                upper = lower + 1 / pair.Value;
                vector = pair.Vector;
            }
            shift = Math.Min(lower + 1 / (pair.Value + pair.Error), upper - Width() / 2);
        }
        return new(upper, vector, upper - lower, false);
    }

    private double[] BestUnitVector() => Vectors.Unit(k.Rows, BestUnit(k, m));

    private double Quotient(SparseMatrix form, double[] y) =>
        Vectors.Dot(y, form.Times(y)) / Vectors.Dot(y, m.Times(y));

    private Eigenpair LeastOfDense()
    {
        static Matrix<double> Dense(SparseMatrix a) => Matrix<double>.Build.Dense(a.Rows, a.Rows, (i, j) => a[i, j]);
        var inverseRoot = Dense(m).Cholesky().Factor.Inverse();
        var reduced = inverseRoot * Dense(k) * inverseRoot.Transpose();
        var evd = ((reduced + reduced.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        var vector = inverseRoot.Transpose() * evd.EigenVectors.Column(0);
        return new(evd.EigenValues[0].Real, vector.ToArray(), Floor, true);
    }
}
