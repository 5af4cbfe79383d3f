using Mms.Harness.Discrete;
using Mms.Harness.Measuring;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class OrderConditionsClaim(ButcherTableau tableau, int order)
    : Claim<ErrorMeter>(Views.Errors, CheckNames.OrderConditions, "tableau")
{
    public ButcherTableau Tableau => tableau;

    internal override string Statement => $"Σ b Φ = 1/γ for each rooted tree to order {order}";

    /// <summary>The conditions that an order needs, as far as the trees go.</summary>
    public static OrderConditionsClaim Reaching(ButcherTableau tableau, double order) =>
        new(tableau, (int)Math.Clamp(Math.Ceiling(order), 1, RootedTree.HighestOrder));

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
            HasCaveat = restsOnDigits ? true : null,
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
        return new(Verdict.Pass, $"Every condition to order {order} holds {Accuracy()}.");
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
