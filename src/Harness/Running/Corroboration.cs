using Mms.Harness.Convergence;
using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Running;

/// <summary>
/// Orders that leave the claim upwards may be a fault that cancels the leading error, so a table cannot pass them. A
/// run can, where three more witnesses agree: its other norms, its error fields and its exactness.
/// </summary>
internal sealed class Corroboration(Func<GridSystem> coarsest)
{
    private const int FewestLevels = 4;
    private const double NormSlack = 0.1;

    // A fault costs a whole order.
    private const double FieldSlack = 0.5;

    private readonly List<ErrorShape> shapes = [];
    private readonly Dictionary<int, bool> isExactAt = [];

    public void Add(GridSystem level) =>
        shapes.Add(ErrorShape.Of(level.Space, level.Grid.Bounds, level.Solution.Error, level.Size.Step));

    public CheckResult Review(CheckResult check, IReadOnlyList<LevelResult> levels)
    {
        if (check is not { Name: CheckNames.Order, Trend: Trend.LeavingUpward, Claimed: { } claimed })
        {
            return check;
        }
        var end = levels.ToList().FindLastIndex(level => !Sample(level, "l2").IsRoundOff) + 1;
        if (end < FewestLevels)
        {
            return check;
        }
        double OrderIn(string norm) => ErrorSample.Order(Sample(levels[end - 2], norm), Sample(levels[end - 1], norm));
        var normsAgree = Math.Min(OrderIn("l2"), OrderIn("max")) >= claimed - NormSlack;

        // A fault of another shape than the leading error turns the field. One of the same shape shows in a polynomial.
        var before = ErrorShape.SumOfTwoOrders(shapes[end - 4], shapes[end - 3], shapes[end - 2]);
        var sum = ErrorShape.SumOfTwoOrders(shapes[end - 3], shapes[end - 2], shapes[end - 1]);
        var turnsNoFaster = sum - OrderIn("l2") >= claimed - FieldSlack && sum >= before - FieldSlack;
        if (!normsAgree || !turnsNoFaster || ExactDegree(claimed) is not { } degree)
        {
            return check;
        }
        return check with
        {
            Verdict = Verdict.Pass,
            Trend = Trend.BetterThanClaimed,
            NeedsFinerLevels = false,
            Message = $"The order climbs above the claim of {claimed.Show()}, "
                + $"to {OrderIn(check.Subject == "max" ? "max" : "l2").Show("F2")}, "
                + "and no lower order hides there: both norms reach the claim, "
                + "no part of the error field falls more slowly, "
                + $"and polynomials of degree {degree} are exact.",
        };
    }

    private static ErrorSample Sample(LevelResult level, string norm) =>
        new(level.H, level.Errors[norm], level.Floors[norm]);

    // The claim's own degree, and at least one that the equation's highest derivative does not take to zero.
    private int? ExactDegree(double claimed)
    {
        try
        {
            var level = coarsest();
            var derivatives = level.Problem is Derivative { Order: > 2 and var order } ? order : 2;
            var degree = Math.Min((int)Math.Ceiling(Math.Max(claimed, 2)) + derivatives - 2, 40);
            if (!isExactAt.TryGetValue(degree, out var isExact))
            {
                isExactAt[degree] = isExact = Claim.PolynomialExactness(degree).Test(level).Verdict == Verdict.Pass;
            }
            return isExact ? degree : null;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The scheme never promised to take a polynomial.
            return null;
        }
    }
}
