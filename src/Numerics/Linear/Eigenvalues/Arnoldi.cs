using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Mms.Numerics;

internal static class Arnoldi
{
    private const double Breakdown = 1e-12;
    private const int Directions = 12;

    /// <summary>Estimates of an operator's eigenvalues. The outermost settle first.</summary>
    public static Complex[] RitzValues(Func<double[], double[]> apply, int size, int mostSteps) =>
        [.. Projected(apply, size, mostSteps).Evd(Symmetricity.Asymmetric).EigenValues];

    /// <summary>
    /// Points on the upper edge of the numerical range, the set of all (A z, z)/(z, z), as seen from within. In each
    /// direction the farthest comes from the top eigenvector of the Hermitian part of the turned operator.
    /// </summary>
    public static Complex[] RangeEdge(Func<double[], double[]> apply, int size, int mostSteps)
    {
        var projected = Projected(apply, size, mostSteps).ToComplex();
        Complex Farthest(double angle)
        {
            var turned = projected * Complex.FromPolarCoordinates(1, -angle);
            var parts = (turned + turned.ConjugateTranspose()).Evd(Symmetricity.Hermitian);
            var z = parts.EigenVectors.Column(Vectors.ArgMax(projected.RowCount, i => parts.EigenValues[i].Real));
            return z.ConjugateDotProduct(projected * z);
        }
        return [.. Enumerable.Range(0, Directions + 1).Select(k => Farthest(Math.PI * k / Directions))];
    }

    private static Matrix<double> Projected(Func<double[], double[]> apply, int size, int mostSteps)
    {
        var most = Math.Min(size, mostSteps);
        var hessenberg = Matrix<double>.Build.Dense(most + 1, most);
        var basis = new List<double[]>();
        var next = Vectors.Of(size, Noise.Signed);
        var length = Math.Sqrt(Vectors.Dot(next, next));
        while (basis.Count < most && length > Breakdown * Math.Abs(hessenberg[0, 0]))
        {
            var column = basis.Count;
            basis.Add(Array.ConvertAll(next, entry => entry / length));
            next = apply(basis[column]);

            // Twice against the whole basis: once is not enough after cancellation.
            foreach (var (row, vector) in basis.Index().Concat(basis.Index()))
            {
                var share = Vectors.Dot(next, vector);
                hessenberg[row, column] += share;
                Vectors.AddMultiple(next, -share, vector);
            }
            hessenberg[column + 1, column] = length = Math.Sqrt(Vectors.Dot(next, next));
        }
        return hessenberg.SubMatrix(0, basis.Count, 0, basis.Count);
    }
}
