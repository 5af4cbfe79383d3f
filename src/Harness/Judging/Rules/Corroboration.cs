using Mms.Harness.Convergence;
using Mms.Harness.Measuring;
using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>
/// Orders that leave the claim upwards may be a fault that cancels the leading error, so a table cannot pass them. A
/// steady scheme in C# can, where three more witnesses agree: its other norms, its error fields and its exactness.
/// </summary>
/// <param name="levels">The levels of the run.</param>
/// <param name="exactDegree">
/// The degree of the polynomials that an order needs, if the scheme is exact for those.
/// </param>
internal sealed class Corroboration(IReadOnlyList<Measurement> levels, Func<double, int?> exactDegree)
{
    // The turning of the error field is measured twice, each time on three levels.
    private const int FewestLevels = 4;

    // Twice the resolution of an order, since this is one pair of levels alone.
    private const double NormSlack = 0.1;

    // A fault costs a whole order, and this is half way there.
    private const double FieldSlack = 0.5;

    public OrderReading Review(OrderReading reading, double claimed, string subject)
    {
        if (reading.Trend != Trend.LeavingUpward || levels.Any(level => level.Steady is null))
        {
            return reading;
        }
        var end = levels.ToList().FindLastIndex(level => !level.Sample("l2").IsRoundOff) + 1;
        if (end < FewestLevels)
        {
            return reading;
        }
        double OrderIn(string norm) => ErrorSample.Order(levels[end - 2].Sample(norm), levels[end - 1].Sample(norm));
        var normsAgree = Math.Min(OrderIn("l2"), OrderIn("max")) >= claimed - NormSlack;

        // A fault of another shape than the leading error turns the field. One of the same shape shows in a polynomial.
        var shapes = levels.Take(end).Select(level => level.Steady?.Shape).OfType<ErrorShape>().ToList();
        var before = ErrorShape.SumOfTwoOrders(shapes[^4], shapes[^3], shapes[^2]);
        var sum = ErrorShape.SumOfTwoOrders(shapes[^3], shapes[^2], shapes[^1]);
        var turnsNoFaster = sum - OrderIn("l2") >= claimed - FieldSlack && sum >= before - FieldSlack;
        if (!normsAgree || !turnsNoFaster || exactDegree(claimed) is not { } degree)
        {
            return reading;
        }
        return reading.Reread(Bearing.Supports, Trend.BetterThanClaimed,
            $"The order climbs above the claim of {claimed.Show()}, "
            + $"to {OrderIn(subject == "max" ? "max" : "l2").Show("F2")}, "
            + "and no lower order hides there: both norms reach the claim, "
            + "no part of the error field falls more slowly, "
            + $"and polynomials of degree {degree} are exact.");
    }
}
