using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Mms.Harness;

/// <summary>The uncertainty of the finest value from a fit over four or more grids (Eça and Hoekstra 2014).</summary>
internal sealed record LeastSquaresEstimate(double? Order, double Extrapolated, double Uncertainty, double Deviation, double SafetyFactor,
    string Model)
{
    private const double OrderStep = 0.05;
    private const int OrdersTried = 200;

    /// <summary>Steps and values run from coarse to fine. Null if there are too few, or all are equal.</summary>
    public static LeastSquaresEstimate? Of(double[] steps, double[] values)
    {
        if (values.Length < 4 || values.Max() == values.Min())
        {
            return null;
        }
        var h = Array.ConvertAll(steps, step => step / steps[^1]);
        double[][] weightings = [Array.ConvertAll(h, _ => 1.0), Array.ConvertAll(h, step => 1 / step)];
        var power = weightings.Select(weights => BestPower(h, values, weights)).MinBy(fit => fit?.Deviation ?? double.PositiveInfinity);
        var p = power?.Powers[0];
        double[][] fixedPowers = p > 2 ? [[1], [2]] : [[1], [2], [1, 2]];
        var best = p is >= 0.5 and <= 2 ? power! : fixedPowers.SelectMany(powers =>
            weightings.Select(weights => Fitted(h, values, weights, powers, 1 + powers.Length))).MinBy(fit => fit.Deviation)!;
        var (sigma, range) = (best.Deviation, (values.Max() - values.Min()) / (values.Length - 1));
        var (error, misfit, factor) =
            (Math.Abs(best.Finest - best.Limit), Math.Abs(values[^1] - best.Finest), p is >= 0.5 and < 2.1 && sigma < range ? 1.25 : 3);
        return new(p, best.Limit, sigma < range ? factor * error + sigma + misfit : 3 * sigma / range * (error + sigma + misfit),
            sigma, factor,
            string.Join(" + ", best.Powers.Select(exponent => $"h^{exponent.Show()}")));
    }

    // Null where the best order is at an end of the range, and so is not a positive order at all.
    private static Expansion? BestPower(double[] h, double[] values, double[] weights)
    {
        double Deviation(double p) => Fitted(h, values, weights, [p], 3).Deviation;
        var nearest = 1 + Vectors.ArgMax(OrdersTried, i => -Deviation((i + 1) * OrderStep));
        return nearest is 1 or OrdersTried ? null
            : Fitted(h, values, weights,
                [FindMinimum.OfScalarFunctionConstrained(Deviation, (nearest - 1) * OrderStep, (nearest + 1) * OrderStep, 1e-9)], 3);
    }

    private static Expansion Fitted(double[] h, double[] values, double[] weights, double[] powers, int parameters)
    {
        var roots = Array.ConvertAll(weights, weight => Math.Sqrt(h.Length * weight / weights.Sum()));
        var design = Matrix<double>.Build.Dense(h.Length, 1 + powers.Length,
            (i, j) => roots[i] * (j == 0 ? 1 : Math.Pow(h[i] / h[0], powers[j - 1])));
        var data = Vector<double>.Build.Dense(h.Length, i => roots[i] * (values[i] - values[^1]));
        var coefficients = design.QR().Solve(data);
        var fit = design * coefficients;
        return new(powers, values[^1] + coefficients[0], values[^1] + fit[^1] / roots[^1],
            (fit - data).L2Norm() / Math.Sqrt(h.Length - parameters));
    }

    private sealed record Expansion(double[] Powers, double Limit, double Finest, double Deviation);
}
