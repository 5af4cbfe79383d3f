using MathNet.Numerics.LinearAlgebra;

namespace Mms.Numerics;

/// <summary>An eigenvalue with its vector. <c>Error</c> bounds the distance to a true eigenvalue.</summary>
internal sealed record Eigenpair(double Value, double[] Vector, double Error, bool Converged);

internal static class Lanczos
{
    /// <summary>The greatest eigenvalue of an operator that is self-adjoint in the inner product xᵀ M y.</summary>
    public static Eigenpair Greatest(Func<double[], double[]> apply, SparseMatrix m, double tolerance, int mostSteps,
        double[]? start = null)
    {
        List<double[]> basis = [], weightedBasis = [];
        List<double> diagonal = [], offDiagonal = [];
        var next = start?.ToArray() ?? Vectors.Of(m.Rows, i => 0.5 + Noise.Signed(i));
        var weighted = m.Times(next);
        var length = Math.Sqrt(Vectors.Dot(next, weighted));
        for (var (step, nextLook) = (1, 4); ; step++)
        {
            basis.Add(Array.ConvertAll(next, entry => entry / length));
            weightedBasis.Add(Array.ConvertAll(weighted, entry => entry / length));
            next = apply(basis[^1]);
            diagonal.Add(Vectors.Dot(next, weightedBasis[^1]));
            // Twice against the whole basis: once is not enough after cancellation.
            for (var k = 0; k < 2 * step; k++)
            {
                Vectors.AddMultiple(next, -Vectors.Dot(next, weightedBasis[k % step]), basis[k % step]);
            }
            weighted = m.Times(next);
            length = Math.Sqrt(Math.Max(Vectors.Dot(next, weighted), 0));
            if (!double.IsFinite(length))
            {
                return new(double.NaN, basis[^1], double.NaN, false);
            }
            var isLast = step >= Math.Min(mostSteps, m.Rows) || length <= 1e-14 * Math.Abs(diagonal[0]);
            if (isLast || step == nextLook)
            {
                var (value, weights) = GreatestOfTridiagonal(diagonal, offDiagonal);
                var error = length * Math.Abs(weights[^1]);
                var converged = error <= tolerance * Math.Abs(value);
                if (converged || isLast)
                {
                    var vector = new double[m.Rows];
                    for (var k = 0; k < step; k++)
                    {
                        Vectors.AddMultiple(vector, weights[k], basis[k]);
                    }
                    return new(value, vector, error, converged);
                }
                nextLook += Math.Max(3, step / 4);
            }
            offDiagonal.Add(length);
        }
    }

    private static (double Value, double[] Vector) GreatestOfTridiagonal(List<double> diagonal, List<double> offDiagonal)
    {
        var size = diagonal.Count;
        var evd = Matrix<double>.Build
            .Dense(size, size, (i, j) => i == j ? diagonal[i] : Math.Abs(i - j) == 1 ? offDiagonal[Math.Min(i, j)] : 0)
            .Evd(Symmetricity.Symmetric);
        return (evd.EigenValues[size - 1].Real, evd.EigenVectors.Column(size - 1).ToArray());
    }
}
