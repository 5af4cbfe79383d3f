using MathNet.Numerics.RootFinding;

namespace Mms.Harness.Convergence;

/// <summary>
/// Errors that are differences from the finest run. They go as h^p − r^p, where r is that run's step, so their plain
/// orders are too high: Euler's method shows 1.6 on the last pair.
/// </summary>
internal static class FinestAsReference
{
    private const double HighestOrder = 60;

    /// <summary>The errors that have these differences from the last sample, which is the reference itself.</summary>
    public static List<ErrorSample> Errors(IReadOnlyList<ErrorSample> differences)
    {
        var reference = differences[^1];
        if (reference.Error != 0)
        {
            throw new InputException(
                $"--against-finest needs the finest run's own row, with the error 0, and at {reference.Place} "
                + $"the error is {reference.Error.Show()}; add a row with that run's step");
        }
        var errors = differences.SkipLast(1).ToList();

        // Each pair gives its own order, so the claim has no part in the correction.
        var isAnchored = false;
        for (var i = errors.Count - 1; i > 0; i--)
        {
            var (coarse, fine) = (differences[i - 1], differences[i]);
            if (OrderOfPair(coarse, fine, reference.Step) is not { } order)
            {
                isAnchored = false;
                continue;
            }
            if (!isAnchored)
            {
                errors[i] = fine with { Error = fine.Error * (1 + UnseenShare(fine.Step, reference.Step, order)) };
                isAnchored = true;
            }
            errors[i - 1] = coarse with { Error = errors[i].Error * Math.Pow(coarse.Step / fine.Step, order) };
        }
        return errors;
    }

    // The reference's own error, as a share of the difference. Runs that hardly converge say nothing of it.
    private static double UnseenShare(double step, double reference, double order) =>
        order > 0.25 ? 1 / (Math.Pow(step / reference, order) - 1) : 0;

    // The p for which (coarse^p − r^p)/(fine^p − r^p) is the ratio of the two differences. That rises with p, from 1.
    private static double? OrderOfPair(ErrorSample coarse, ErrorSample fine, double reference)
    {
        if (coarse.IsRoundOff || fine.IsRoundOff || !double.IsFinite(coarse.Error + fine.Error))
        {
            return null;
        }
        double Difference(double step, double p) => Math.Abs(Math.Pow(step / reference, p) - 1);
        double Excess(double p) =>
            Math.Log(Difference(coarse.Step, p) / Difference(fine.Step, p)) - Math.Log(coarse.Error / fine.Error);

        // Differences that shrink no faster than log h have no positive order.
        const double LowestOrder = 1e-6;
        if (Excess(LowestOrder) >= 0)
        {
            return Math.Min(0, ErrorSample.Order(coarse, fine));
        }
        var highest = Math.Min(HighestOrder, 600 / Math.Log(coarse.Step / reference));
        return Bisection.TryFindRoot(Excess, LowestOrder, highest, 1e-10, 200, out var order) ? order : null;
    }
}
