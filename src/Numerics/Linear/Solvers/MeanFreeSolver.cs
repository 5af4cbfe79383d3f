using MathNet.Numerics.LinearAlgebra;

namespace Mms.Numerics;

/// <summary>
/// Solves A y + λ = b with Σ V y = 0, for a matrix that leaves a constant free. Each group of entries has a constant,
/// and a λ, of its own. The bordered matrix would have a dense row, so one entry of each group is pinned instead, and
/// the pins are then taken out by the Sherman–Morrison formula.
/// </summary>
internal sealed class MeanFreeSolver : ILinearSolver
{
    private readonly LinearSolver pinned;
    private readonly Lazy<Border> forward;
    private readonly Lazy<Border> backward;

    public MeanFreeSolver(SparseMatrix matrix, Space space, IReadOnlyList<int[]> groups)
    {
        var square = matrix.FirstColumns(matrix.Rows);
        var pins = groups.Select(group => group[group.Length / 2])
            .Select(entry => new Pin(entry, square.RowSum(entry).Magnitude))
            .ToList();
        var stiffness = pins.ToDictionary(pin => pin.Entry, pin => pin.Stiffness);
        pinned = new(square.Plus(1, SparseMatrix.Diagonal(square.Rows, stiffness.GetValueOrDefault)), space);

        List<double[]> On(Func<int, double> value) => [.. groups.Select(group => Spread(group, square.Rows, value))];
        var ones = On(_ => 1);
        var weights = On(space.WeightOf);
        forward = new(() => new(pinned.Solve, pins, ones, weights));
        backward = new(() => new(pinned.SolveTransposed, pins, weights, ones));
    }

    public double[] Solve(double[] b) => SolveWithMultipliers(b).Y;

    public (double[] Y, double[] Lambda) SolveWithMultipliers(double[] b) => forward.Value.Free(pinned.Solve(b));

    public double[] SolveTransposed(double[] b) => backward.Value.Free(pinned.SolveTransposed(b)).Y;

    public double[] Estimate(double[] b) => forward.Value.Free(pinned.Estimate(b)).Y;

    public SolveException Singular(string evidence) => pinned.Singular(evidence);

    private static double[] Spread(int[] group, int length, Func<int, double> value)
    {
        var vector = new double[length];
        Array.ForEach(group, entry => vector[entry] = value(entry));
        return vector;
    }

    private sealed record Pin(int Entry, double Stiffness);

    /// <summary>y = P⁻¹ b − Σ λ P⁻¹ column + Σ μ P⁻¹ pin, where each μ is y at its pin and each mean is zero.</summary>
    private sealed class Border
    {
        private readonly List<Func<double[], double>> conditions;
        private readonly List<double[]> responses;
        private readonly MathNet.Numerics.LinearAlgebra.Factorization.LU<double> small;

        public Border(Func<double[], double[]> solve, List<Pin> pins, List<double[]> columns, List<double[]> means)
        {
            var count = columns[0].Length;
            responses =
            [
                .. columns.Select(column => solve(Array.ConvertAll(column, value => -value))),
                .. pins.Select(pin => solve(Spread([pin.Entry], count, _ => pin.Stiffness))),
            ];
            conditions =
            [
                .. means.Select(Func<double[], double> (mean) => y => Vectors.Dot(mean, y) / mean.Sum()),
                .. pins.Select(Func<double[], double> (pin) => y => y[pin.Entry]),
            ];
            double Entry(int i, int j) => conditions[i](responses[j]) - (i == j && i >= pins.Count ? 1 : 0);
            small = Matrix<double>.Build.Dense(responses.Count, responses.Count, Entry).LU();
        }

        public (double[] Y, double[] Lambda) Free(double[] y)
        {
            var shares = small.Solve(Vector<double>.Build.Dense(responses.Count, i => -conditions[i](y)));
            foreach (var (share, response) in shares.Zip(responses))
            {
                Vectors.AddMultiple(y, share, response);
            }
            return (y, shares.ToArray()[..(responses.Count / 2)]);
        }
    }
}
