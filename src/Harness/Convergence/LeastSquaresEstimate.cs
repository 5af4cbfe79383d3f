using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Mms.Harness.Convergence;

/// <summary>The uncertainty of the finest value from a fit over four or more grids (Eça and Hoekstra 2014).</summary>
internal sealed record LeastSquaresEstimate(
    double? Order, double Extrapolated, double Uncertainty, double Deviation, double SafetyFactor, string Model)
{
    private const int FewestGrids = 4;
    private const double OrderStep = 0.05;
    private const int OrdersTried = 200;

    // φ0, a and p.
    private const int ParametersOfAPower = 3;

    /// <summary>Steps and values run from coarse to fine. Null if there are too few, or all are equal.</summary>
    public static LeastSquaresEstimate? Of(double[] steps, double[] values)
    {
        if (values.Length < FewestGrids || values.Max() == values.Min())
        {
            return null;
        }
        var h = Array.ConvertAll(steps, step => step / steps[^1]);
        Data[] weightings =
            [new(h, values, Array.ConvertAll(h, _ => 1.0)), new(h, values, Array.ConvertAll(h, step => 1 / step))];

        // A fit whose order is credible goes before one that is not. Between two alike, the deviation decides.
        var power = weightings.Select(BestPower).OfType<Expansion>().MinBy(fit => (!fit.IsCredible, fit.Deviation));
        var p = power?.Powers[0];
        var best = power is { IsCredible: true }
            ? power
            : BestOfFixedPowers(weightings, p > 2 ? [[1], [2]] : [[1], [2], [1, 2]]);

        var sigma = best.Deviation;
        var range = (values.Max() - values.Min()) / (values.Length - 1);
        var error = Math.Abs(best.Finest - best.Limit);
        var misfit = Math.Abs(values[^1] - best.Finest);
        var factor = p is >= 0.5 and < 2.1 && sigma < range ? 1.25 : 3;
        var uncertainty = sigma < range
            ? factor * error + sigma + misfit
            : 3 * sigma / range * (error + sigma + misfit);
        return new(
            p, best.Limit, uncertainty, sigma, factor, string.Join(" + ", best.Powers.Select(k => $"h^{k.Show()}")));
    }

    private static Expansion BestOfFixedPowers(Data[] weightings, double[][] choices) => (
        from powers in choices
        from data in weightings
        let fit = Fitted(data, powers, 1 + powers.Length)
        orderby fit.Deviation
        select fit).First();

    // Null where the best order is at an end of the range, and so is not a positive order at all.
    private static Expansion? BestPower(Data data)
    {
        double Deviation(double p) => Fitted(data, [p], ParametersOfAPower).Deviation;
        var nearest = 1 + Vectors.ArgMax(OrdersTried, i => -Deviation((i + 1) * OrderStep));
        if (nearest is 1 or OrdersTried)
        {
            return null;
        }
        var order = FindMinimum.OfScalarFunctionConstrained(
            Deviation, (nearest - 1) * OrderStep, (nearest + 1) * OrderStep, 1e-9);
        return Fitted(data, [order], ParametersOfAPower);
    }

    private static Expansion Fitted(Data data, double[] powers, int parameters)
    {
        var (h, values, weights) = data;
        var roots = Array.ConvertAll(weights, weight => Math.Sqrt(h.Length * weight / weights.Sum()));
        double Basis(int grid, int term) => term == 0 ? 1 : Math.Pow(h[grid] / h[0], powers[term - 1]);
        var design = Matrix<double>.Build.Dense(h.Length, 1 + powers.Length, (i, j) => roots[i] * Basis(i, j));
        var target = Vector<double>.Build.Dense(h.Length, i => roots[i] * (values[i] - values[^1]));
        var coefficients = design.QR().Solve(target);
        var fit = design * coefficients;
        var deviation = (fit - target).L2Norm() / Math.Sqrt(h.Length - parameters);
        return new(powers, values[^1] + coefficients[0], values[^1] + fit[^1] / roots[^1], deviation);
    }

    private sealed record Data(double[] Steps, double[] Values, double[] Weights);

    private sealed record Expansion(double[] Powers, double Limit, double Finest, double Deviation)
    {
        public bool IsCredible => Powers[0] is >= 0.5 and <= 2;
    }
}
