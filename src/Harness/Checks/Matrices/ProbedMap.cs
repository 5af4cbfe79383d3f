namespace Mms.Harness.Checks;

/// <summary>A linear function that shows no matrix, with its values multiplied by the weights of their space.</summary>
internal sealed class ProbedMap(string name, Func<double[], double[]> function, int inputs, double[] weights)
{
    private const int Probes = 4;

    // Single precision, and an inner solve to a fair tolerance, stay under this.
    private const double MostNonlinearity = 1e-5;

    public double[] Apply(double[] x)
    {
        // The function may write to its argument, or return a buffer that it uses again.
        var values = function([.. x]);
        if (values.Length != weights.Length)
        {
            throw new InputException($"{name} gives {values.Length} values, and there are {weights.Length} weights");
        }
        var bad = Array.FindIndex(values, value => !double.IsFinite(value));
        if (bad >= 0)
        {
            throw new SolveException($"{name} gives {values[bad].Show()} at entry {bad}");
        }
        return Vectors.Of(values.Length, i => weights[i] * values[i]);
    }

    public void RequireLinear(Func<double[], double[]> random)
    {
        var moved = Array.FindIndex(Apply(new double[inputs]), value => value != 0);
        if (moved >= 0)
        {
            throw new SolveException(
                $"{name} is not linear: entry {moved} of its value at zero is not zero. Leave out sources and data");
        }
        var (sizes, errors) = Measure([.. Enumerable.Repeat(1.0, inputs)], random);
        var worst = Vectors.ArgMax(errors.Length, i => errors[i]);
        if (errors[worst] > MostNonlinearity * sizes.Max())
        {
            throw new SolveException($"{name} is not linear: at entry {worst} it does not take a sum to the sum");
        }
    }

    /// <summary>For arguments of these scales, the typical size of each value and of its rounding error.</summary>
    public (double[] Sizes, double[] Errors) Measure(double[] scales, Func<double[], double[]> random)
    {
        var sizes = new double[weights.Length];
        var errors = new double[weights.Length];
        for (var probe = 0; probe < Probes; probe++)
        {
            var (x, z) = (random(scales), random(scales));
            var (ofX, ofZ) = (Apply(x), Apply(z));
            var ofSum = Apply(Vectors.Of(inputs, j => x[j] + z[j]));
            for (var i = 0; i < sizes.Length; i++)
            {
                sizes[i] += (Math.Abs(ofX[i]) + Math.Abs(ofZ[i])) / (2 * Probes);
                errors[i] += Math.Abs(ofSum[i] - ofX[i] - ofZ[i]) / Probes;
            }
        }
        return (sizes, errors);
    }
}
