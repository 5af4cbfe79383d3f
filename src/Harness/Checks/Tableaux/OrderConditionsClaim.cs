using Mms.Harness.Discrete;
using Mms.Harness.Measuring;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>A tableau meets the condition of every rooted tree to an order.</summary>
/// <param name="tableau">The coefficients.</param>
/// <param name="order">The claim, which may lie past the highest trees.</param>
/// <param name="isDerived">Whether nobody stated the order, and it is only what the tableau reaches.</param>
internal sealed class OrderConditionsClaim(ButcherTableau tableau, int order, bool isDerived = false)
    : Claim<ErrorMeter>(Views.Errors, CheckNames.OrderConditions, "tableau")
{
    // The next order's conditions miss by tenths of their values in a real method, and by less after a wrong digit.
    private const double NearlyMet = 0.01;

    // Published methods of a low order have no more stages than this to spare, unless they are built for stability.
    private const int SpareStages = 2;

    // Far past any method, and within the range of a whole number.
    private const int HighestClaim = 1000;

    public ButcherTableau Tableau => tableau;

    /// <summary>Why a derived order may be that of a mistyped tableau; null if nothing suggests it.</summary>
    public string? Suspicion => isDerived && (IsNearlyHigher || HasStagesToSpare) && Limiting is { } broken
        ? $"No order is stated, so the claim is the tableau's own, {order}: "
            + $"order {broken.Tree.Order} needs {broken}. If its {tableau.B.Count} stages should reach more, "
            + "an entry is mistyped; 'order' in a study of time alone states what is meant."
        : null;

    private OrderCondition? Limiting => tableau.Conditions.Broken(order + 1);

    private bool HasStagesToSpare => tableau.B.Count > order + SpareStages;

    private bool IsNearlyHigher =>
        tableau.Conditions.To(order + 1).All(condition => condition.Miss * condition.Tree.Density < NearlyMet);

    internal override string Statement => $"Σ b Φ = 1/γ for each rooted tree to order {order}";

    /// <summary>The conditions that an order needs.</summary>
    public static OrderConditionsClaim Reaching(ButcherTableau tableau, double order, bool isDerived = false) =>
        new(tableau, (int)Math.Clamp(Math.Ceiling(order), 1, HighestClaim), isDerived);

    // Every level finds the same, so the verdict names none.
    internal override CheckResult Conclude(IReadOnlyList<Finding> findings)
    {
        var finding = findings.MaxBy(one => one.Verdict) ?? findings[0];
        if (finding.Verdict == Verdict.NotApplicable)
        {
            return base.Conclude(findings);
        }
        var restsOnDigits = finding.Verdict == Verdict.Pass && tableau.Conditions.Loosest(order) is not null;
        return new(Check, Subject, finding.Verdict, finding.Message)
        {
            Claimed = order,
            Measured = tableau.Order,
            HasCaveat = restsOnDigits || Suspicion is not null ? true : null,
        };
    }

    internal override Finding Test(LinearSystem matrix) => UnderItsHypotheses(matrix, Examine);

    private protected override Finding Examine(ErrorMeter level) => Examine();

    private Finding Examine()
    {
        var conditions = tableau.Conditions;
        if (conditions.Broken(order) is { } broken)
        {
            return new(Verdict.Fail,
                $"The tableau has order {tableau.Order}, not {order}: order {broken.Tree.Order} needs {broken}.");
        }
        if (conditions.To(order).FirstOrDefault(condition => !condition.Holds) is { } open)
        {
            return new(Verdict.Inconclusive, $"The entries have too few digits to tell: order {open.Tree.Order} needs "
                + $"{open}, give or take {open.Sum.Radius.Show("G2")}. More digits, or formulas, would settle it.");
        }
        var holds = $"Every condition to order {Math.Min(order, RootedTree.HighestOrder)} holds {Accuracy()}.";
        if (order > RootedTree.HighestOrder)
        {
            return new(Verdict.Inconclusive, $"{holds} The check stops there, and cannot tell order {order}. "
                + $"A claim of order {RootedTree.HighestOrder} would settle what it can.");
        }
        if (Suspicion is { } suspicion)
        {
            var isMistyped = IsNearlyHigher && tableau.B.Count > order + 1;
            return new(isMistyped ? Verdict.Inconclusive : Verdict.Pass, $"{holds} {suspicion}");
        }
        var isAtTheEnd = isDerived && order == RootedTree.HighestOrder;
        var stops = isAtTheEnd ? " The check stops there, and so does the claim." : "";
        return new(Verdict.Pass, holds + stops);
    }

    private string Accuracy()
    {
        if (tableau.Conditions.Loosest(order) is { } loosest)
        {
            return $"to the digits that were typed, and no further: the worst is {loosest}";
        }
        var isExact = tableau.Conditions.To(order).All(condition => condition.Defect.Centre.IsZero);
        return isExact ? "exactly" : "to rounding";
    }
}
