using MathNet.Numerics.RootFinding;

namespace Mms.Harness;

internal enum Convergence { Monotone, Oscillatory, Divergent, Undetermined }

/// <summary>Richardson extrapolation and the grid convergence index from the three finest grids (Celik et al. 2008).</summary>
internal sealed record GridConvergence(Convergence Convergence, string Message)
{
    private const double SafetyFactor = 1.25;
    private const double HighestOrder = 50;

    public double? Order { get; init; }

    public double? Extrapolated { get; init; }

    /// <summary>The uncertainty as a fraction of the finest value.</summary>
    public double? Gci { get; init; }

    public double? Uncertainty { get; init; }

    /// <summary>Steps and values run from coarse to fine.</summary>
    public static GridConvergence Of(double[] steps, double[] values)
    {
        if (values is not [.., var f3, var f2, var f1])
        {
            return new(Convergence.Undetermined, $"Three grids are needed, and there are {values.Length}.");
        }
        var (r21, r32, e21, e32) = (steps[^2] / steps[^1], steps[^3] / steps[^2], f2 - f1, f3 - f2);
        if (Math.Min(Math.Abs(e21), Math.Abs(e32)) <= 8 * Rounding.Unit * Math.Abs(f2))
        {
            return new(Convergence.Undetermined,
                "Two neighbouring grids give the same value, so there is no order to find. Print more digits, or add a grid.");
        }
        // Celik's equation (3), as a function that rises with p. His absolute value would turn a divergence into a positive order.
        var sign = Math.Sign(e32) * Math.Sign(e21);
        double Excess(double p) =>
            p * Math.Log(r32) - Math.Log((1 - sign * Math.Pow(r21, -p)) / (1 - sign * Math.Pow(r32, -p))) - Math.Log(Math.Abs(e32 / e21));
        if (Excess(1e-6) >= 0)
        {
            return sign > 0
                ? new(Convergence.Divergent,
                    "The changes do not shrink under refinement, so no value is extrapolated. Finer grids would show whether they start to.")
                : new(Convergence.Oscillatory,
                    "The values oscillate, and their swings do not shrink, so no value is extrapolated. Finer grids would show whether they start to.");
        }
        if (!double.IsFinite(Excess(1e-6)) || !Bisection.TryFindRoot(Excess, 1e-6, HighestOrder, 1e-13, 200, out var order))
        {
            return new(Convergence.Undetermined, $"The changes shrink faster than any order up to {HighestOrder.Show()}. Add a grid.");
        }
        var correction = -e21 / (Math.Pow(r21, order) - 1);
        return new(sign > 0 ? Convergence.Monotone : Convergence.Oscillatory, sign > 0
            ? "The values converge monotonically. The index rests on three grids, which may not be in the asymptotic range: compare the order with the scheme's."
            : "The values oscillate, so the order and the index are only a guide. Add a finer grid.")
        {
            Order = order,
            Extrapolated = f1 + correction,
            Uncertainty = SafetyFactor * Math.Abs(correction),
            Gci = f1 == 0 ? null : SafetyFactor * Math.Abs(correction / f1),
        };
    }
}
