using System.Numerics;

namespace Mms.Harness.Discrete;

/// <summary>
/// The greatest step at which no decaying mode of L grows. A mode with the eigenvalue λ sees the step as a recurrence
/// on single numbers, and Arnoldi's iteration gives the outer eigenvalues, which are the first to be lost.
/// </summary>
internal sealed class StableStep(SemiDiscrete system)
{
    private const int ArnoldiSteps = 80;
    private const double Growth = 1 + 1e-9;
    private const double Unlimited = 1e8;

    private readonly Lazy<Complex[]> spectrum = new(() => Modes(system, Arnoldi.RitzValues));

    /// <summary>
    /// Infinite if every step is stable, and null if the step is split, which the spectrum cannot judge.
    /// </summary>
    public double? Of(Func<double, StepFormula> formula) => Of(formula, spectrum);

    /// <summary>
    /// The same for transport. There L is far from normal, and a wave can grow all the way across the grid though every
    /// mode decays. The numerical range of L holds such waves, as von Neumann's analysis does.
    /// </summary>
    public double? OfTransport(Func<double, StepFormula> formula) =>
        Of(formula, new(() => Modes(system, Arnoldi.RangeEdge)));

    private static double? Of(Func<double, StepFormula> formula, Lazy<Complex[]> spectrum)
    {
        if (formula(1).IsSplit)
        {
            return null;
        }
        if (IsStableOnTheHalfPlane(formula(1)))
        {
            return double.PositiveInfinity;
        }
        var decaying = Array.FindAll(spectrum.Value, lambda => lambda.Real > 1e-9 * lambda.Magnitude);
        var scale = decaying.Select(lambda => lambda.Magnitude).DefaultIfEmpty(1).Max();
        bool IsStableAt(double tau)
        {
            var step = formula(tau);
            return Array.TrueForAll(decaying, lambda => IsStable(step, lambda));
        }
        return Threshold(IsStableAt, 1e-3 / scale, Unlimited / scale);
    }

    /// <summary>Where a property first fails, going up from a small step. Zero if at once, infinite if never.</summary>
    public static double Threshold(Func<double, bool> holds, double least, double most)
    {
        if (!holds(least))
        {
            return 0;
        }
        var (good, bad) = (least, 2 * least);
        while (holds(bad))
        {
            if (bad > most)
            {
                return double.PositiveInfinity;
            }
            (good, bad) = (bad, 2 * bad);
        }
        while (bad - good > 1e-6 * good)
        {
            var middle = (good + bad) / 2;
            (good, bad) = holds(middle) ? (middle, bad) : (good, middle);
        }
        return good;
    }

    private static bool IsStableOnTheHalfPlane(StepFormula unitStep)
    {
        double[] angles = [0, 1, 1.4, 1.57];
        var samples =
            from exponent in Enumerable.Range(-8, 41)
            from angle in angles
            select Complex.FromPolarCoordinates(Math.Pow(2, exponent / 2.0), angle);
        return samples.All(lambda => IsStable(unitStep, lambda));
    }

    // Whether y⁺ = Σ c_k y_{−k}, the step for dy/dt = −λ y, has no root outside the unit circle: Schur and Cohn's test.
    private static bool IsStable(StepFormula step, Complex lambda)
    {
        Complex Coefficient(int k) => step.Fold(
            back => back == k ? Complex.One : Complex.Zero,
            (stage, input) => stage.ImplicitWeight is { } a ? input / (1 + a * lambda) : -lambda * input,
            (sum, weight, value) => sum + weight * value,
            Complex.Zero);
        Complex[] p =
            [1, .. Enumerable.Range(0, step.Depth + 1).Select(k => -Coefficient(k) / Math.Pow(Growth, k + 1))];
        while (p.Length > 1 && p[^1].Magnitude < p[0].Magnitude)
        {
            var ratio = p[^1] / Complex.Conjugate(p[0]);
            p = [.. p.Zip(Enumerable.Reverse(p), (own, mirror) => own - ratio * Complex.Conjugate(mirror)).SkipLast(1)];
        }
        return p.Length == 1;
    }

    private static Complex[] Modes(SemiDiscrete system, Estimate estimate) =>
        [.. system.SharesOfTheRun.SelectMany(share => Modes(system.At(system.TimeAt(share)), estimate))];

    private static Complex[] Modes(Instant instant, Estimate estimate)
    {
        var space = instant.Space;
        var l = instant.System.L.Interior;
        var roots = Vectors.Of(space.Count, i => Math.Sqrt(space.WeightOf(i)));
        double[] Apply(double[] x)
        {
            var y = instant.OverMass(l.Times(Vectors.Of(x.Length, i => x[i] / roots[i])));
            return Vectors.Of(x.Length, i => y[i] * roots[i]);
        }
        return estimate(Apply, space.Count, ArnoldiSteps);
    }

    private delegate Complex[] Estimate(Func<double[], double[]> apply, int size, int mostSteps);
}
