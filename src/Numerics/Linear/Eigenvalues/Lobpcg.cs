using MathNet.Numerics.LinearAlgebra;

namespace Mms.Numerics;

/// <summary>
/// Lowers yᵀ K y / yᵀ M y by Knyazev's (2001) locally optimal steps: each takes the best combination of the vector, its
/// preconditioned residual and the last step. So it needs no exact solves, and keeps three vectors.
/// </summary>
internal sealed class Lobpcg(SparseMatrix k, SparseMatrix m, IFactorization? preconditioner)
{
    private const double Accuracy = 1e-7;
    private const int FewestSteps = 4;
    private const double Reduction = 0.3;

    // A last step that keeps less of its length beside the vector is mostly rounding.
    private const double LeastIndependence = 1e-4;

    private readonly double[] residual = new double[k.Rows];
    private readonly double[] diagonal = Vectors.Of(m.Rows, i => m[i, i]);
    private IFactorization? preconditioner = preconditioner;

    /// <summary>The value is that of a real function. Its error is an estimate, from how fast it still fell.</summary>
    public Eigenpair Least(double[] start, int mostSteps, double floor)
    {
        var x = new Trial(start.ToArray());
        var last = new Trial(new double[k.Rows]);
        var search = new Trial(new double[k.Rows]);
        Complete(x);
        List<double> values = [Chunks.Dot(x.Y, x.Ky)];
        var error = double.PositiveInfinity;
        bool HasSettled() => error <= Accuracy * Math.Abs(values[^1]) + floor;
        for (var step = 1; step <= mostSteps && !HasSettled(); step++)
        {
            List<Trial> basis = step > 1 && IsIndependent(last, x) ? [x, last] : [x];
            if (!TrySearch(x, values[^1], basis, search))
            {
                error = Vectors.MaxAbs(residual) == 0 ? 0 : error;
                break;
            }
            var (value, shares) = LeastAmong([.. basis, search]);
            last.Combine(basis.Count > 1 ? shares[1] : 0, shares[^1], search);
            x.Combine(shares[0], 1, last);
            values.Add(value);
            // In a cluster the error falls like 1/step², and is then a quarter of this.
            error = step < FewestSteps ? error : step * Math.Abs(values[^3] - value);
        }
        Complete(x);
        return new(Chunks.Dot(x.Y, x.Ky), x.Y, error, HasSettled());
    }

    private static bool IsIndependent(Trial last, Trial x)
    {
        var before = last.Length;
        last.Combine(1, -Chunks.Dot(last.Y, x.My), x);
        var after = last.Length;
        if (!(after > LeastIndependence * before))
        {
            return false;
        }
        last.Combine(1 / after, 0, x);
        return true;
    }

    // The basis is orthonormal in M.
    private static (double Value, double[] Shares) LeastAmong(Trial[] basis)
    {
        var form = Matrix<double>.Build.Dense(basis.Length, basis.Length);
        for (var i = 0; i < basis.Length; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                form[i, j] = form[j, i] = Chunks.Dot(basis[i].Y, basis[j].Ky);
            }
        }
        var evd = form.Evd(Symmetricity.Symmetric);
        return (evd.EigenValues[0].Real, evd.EigenVectors.Column(0).ToArray());
    }

    private bool TrySearch(Trial x, double value, List<Trial> basis, Trial search)
    {
        x.Ky.CopyTo(residual, 0);
        Chunks.AddMultiple(residual, -value, x.My, k.Rows);
        Precondition(search.Y);
        // Twice: once is not enough after cancellation.
        foreach (var other in basis.Concat(basis))
        {
            Chunks.AddMultiple(search.Y, -Chunks.Dot(search.Y, other.My), other.Y, k.Rows);
        }
        return Complete(search);
    }

    private void Precondition(double[] into)
    {
        preconditioner?.Solve(residual, into, transposed: false, Reduction);
        if (preconditioner is not null && double.IsFinite(Vectors.MaxAbs(into)))
        {
            return;
        }
        // Multigrid stalls on a form that is not definite, and plain steps may still find where.
        preconditioner = null;
        for (var i = 0; i < into.Length; i++)
        {
            into[i] = residual[i] / diagonal[i];
        }
    }

    /// <summary>Takes the products anew, and scales to unit length. False if there is no length.</summary>
    private bool Complete(Trial trial)
    {
        k.Multiply(trial.Y, trial.Ky);
        m.Multiply(trial.Y, trial.My);
        var scale = 1 / trial.Length;
        trial.Combine(scale, 0, trial);
        return double.IsFinite(scale) && scale > 0;
    }

    /// <summary>A vector with its two products.</summary>
    private sealed class Trial(double[] y)
    {
        public double[] Y => y;

        public double[] Ky { get; } = new double[y.Length];

        public double[] My { get; } = new double[y.Length];

        public double Length => Math.Sqrt(Chunks.Dot(Y, My));

        /// <summary>this ← a this + b other.</summary>
        public void Combine(double a, double b, Trial other) => Chunks.For(y.Length, (from, to) =>
        {
            Vectors.Combine(a, Y.AsSpan(from..to), b, other.Y.AsSpan(from));
            Vectors.Combine(a, Ky.AsSpan(from..to), b, other.Ky.AsSpan(from));
            Vectors.Combine(a, My.AsSpan(from..to), b, other.My.AsSpan(from));
        });
    }
}
