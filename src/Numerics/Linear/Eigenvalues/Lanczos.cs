namespace Mms.Numerics;

/// <summary>An eigenvalue with its vector. <c>Error</c> bounds the distance to a true eigenvalue.</summary>
internal sealed record Eigenpair(double Value, double[] Vector, double Error, bool Converged);

/// <summary>Lanczos's iteration with full reorthogonalisation.</summary>
internal static class Lanczos
{
    // A remainder this much smaller than the operator means that the basis spans an invariant subspace.
    private const double Breakdown = 1e-14;

    /// <summary>The greatest eigenvalue of an operator that is self-adjoint in the inner product xᵀ M y.</summary>
    public static Eigenpair Greatest(
        Func<double[], double[]> apply, SparseMatrix m, double tolerance, int mostSteps, double[]? start = null)
    {
        var basis = new List<double[]>();
        var weightedBasis = new List<double[]>();
        var diagonal = new List<double>();
        var offDiagonal = new List<double>();
        var next = start?.ToArray() ?? Noisy(m.Rows);
        var weighted = m.Times(next);
        var length = Math.Sqrt(Chunks.Dot(next, weighted));
        // Looks at the estimate grow rarer, since each costs more than the last.
        var nextLook = 4;
        for (var step = 1; ; step++)
        {
            basis.Add(Array.ConvertAll(next, entry => entry / length));
            weightedBasis.Add(Array.ConvertAll(weighted, entry => entry / length));
            next = apply(basis[^1]);
            diagonal.Add(Chunks.Dot(next, weightedBasis[^1]));
            // Twice against the whole basis: once is not enough after cancellation.
            Orthogonalize(next, basis, weightedBasis);
            Orthogonalize(next, basis, weightedBasis);
            weighted = m.Times(next);
            length = Math.Sqrt(Math.Max(Chunks.Dot(next, weighted), 0));
            if (!double.IsFinite(length))
            {
                return new(double.NaN, basis[^1], double.NaN, false);
            }
            var isLast = step >= Math.Min(mostSteps, m.Rows) || length <= Breakdown * Math.Abs(diagonal[0]);
            if (isLast || step == nextLook)
            {
                var (value, weights) = new Tridiagonal(diagonal, offDiagonal).Greatest();
                var error = length * Math.Abs(weights[^1]);
                var converged = error <= tolerance * Math.Abs(value);
                if (converged || isLast)
                {
                    return new(value, Combination(weights, basis), error, converged);
                }
                nextLook += Math.Max(3, step / 4);
            }
            offDiagonal.Add(length);
        }
    }

    /// <summary>A start that has a share of every mode.</summary>
    public static double[] Noisy(int length) => Vectors.Of(length, i => 0.5 + Noise.Signed(i));

    private static void Orthogonalize(double[] vector, List<double[]> basis, List<double[]> weightedBasis)
    {
        for (var k = 0; k < basis.Count; k++)
        {
            Chunks.AddMultiple(vector, -Chunks.Dot(vector, weightedBasis[k]), basis[k], vector.Length);
        }
    }

    private static double[] Combination(double[] weights, List<double[]> basis)
    {
        var vector = new double[basis[0].Length];
        for (var k = 0; k < basis.Count; k++)
        {
            Chunks.AddMultiple(vector, weights[k], basis[k], vector.Length);
        }
        return vector;
    }
}
