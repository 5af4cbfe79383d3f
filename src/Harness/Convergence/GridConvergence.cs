using MathNet.Numerics.RootFinding;

namespace Mms.Harness.Convergence;

internal enum Approach { Monotone, Oscillatory, Divergent, Undetermined }

/// <summary>
/// Richardson extrapolation and the grid convergence index from the three finest grids (Celik et al. 2008).
/// </summary>
internal sealed record GridConvergence(Approach Convergence, string Message)
{
    private const double SafetyFactor = 1.25;

    // An apparent order outside these is an accident of the grids, and so is what it extrapolates.
    private const double LowestCredible = 0.5;
    private const double HighestCredible = 6.5;

    private const double LowestSought = 1e-6;
    private const double HighestSought = 50;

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
            return new(Approach.Undetermined, $"Three grids are needed, and there are {values.Length}.");
        }
        var (r21, r32) = (steps[^2] / steps[^1], steps[^3] / steps[^2]);
        var (e21, e32) = (f2 - f1, f3 - f2);
        if (Math.Min(Math.Abs(e21), Math.Abs(e32)) <= 8 * Rounding.Unit * Math.Abs(f2))
        {
            return new(Approach.Undetermined,
                "Two neighbouring grids give the same value, so there is no order to find. Print more digits, "
                    + "or add a grid.");
        }

        // Celik's (3), as a function that rises with p. His absolute value would turn a divergence into a positive
        // order.
        var sign = Math.Sign(e32) * Math.Sign(e21);
        double Q(double p) => Math.Log((1 - sign * Math.Pow(r21, -p)) / (1 - sign * Math.Pow(r32, -p)));
        double Excess(double p) => p * Math.Log(r32) - Q(p) - Math.Log(Math.Abs(e32 / e21));
        if (Excess(LowestSought) >= 0)
        {
            return NotShrinking(oscillates: sign < 0);
        }
        if (!double.IsFinite(Excess(LowestSought))
            || !Bisection.TryFindRoot(Excess, LowestSought, HighestSought, 1e-13, 200, out var order))
        {
            return new(Approach.Undetermined, $"The changes shrink faster than any order up to {HighestSought.Show()}. "
                + "Add a grid.");
        }
        return order is >= LowestCredible and <= HighestCredible
            ? Extrapolating(f1, -e21 / (Math.Pow(r21, order) - 1), order, oscillates: sign < 0)
            : Incredible(order, oscillates: sign < 0);
    }

    private static GridConvergence NotShrinking(bool oscillates)
    {
        const string Declined = "so no value is extrapolated. Finer grids would show whether they start to.";
        return oscillates
            ? new(Approach.Oscillatory, $"The values oscillate, and their swings do not shrink, {Declined}")
            : new(Approach.Divergent, $"The changes do not shrink under refinement, {Declined}");
    }

    private static GridConvergence Incredible(double order, bool oscillates)
    {
        var doubt = order < LowestCredible
            ? "so low that the values may have no limit"
            : "so high that two errors probably cancel on these grids";
        return new(oscillates ? Approach.Oscillatory : Approach.Undetermined,
            $"The apparent order is {order.Show("G3")}, {doubt}, so no value is extrapolated. Add a finer grid.")
        {
            Order = order,
        };
    }

    private static GridConvergence Extrapolating(double finest, double correction, double order, bool oscillates)
    {
        var message = oscillates
            ? "The values oscillate, so the order and the index are only a guide. Add a finer grid."
            : "The values converge monotonically. The index rests on three grids, "
                + "which may not be in the asymptotic range: compare the order with the scheme's.";
        return new(oscillates ? Approach.Oscillatory : Approach.Monotone, message)
        {
            Order = order,
            Extrapolated = finest + correction,
            Uncertainty = SafetyFactor * Math.Abs(correction),
            Gci = finest == 0 ? null : SafetyFactor * Math.Abs(correction / finest),
        };
    }
}
