using Mms.Harness.Measuring;

namespace Mms.Harness.Explaining;

/// <summary>What a tableau can explain of an order that is lost in time. Each answer is null if it cannot.</summary>
internal sealed class TableauDiagnosis(ButcherTableau tableau, Measurement finest)
{
    // Stiffness leaves about one order above the stage order. A deeper loss has another cause.
    private const double LeastGainOverStages = 0.5;

    private readonly double stiffness = finest.Steps?.Stiffness ?? 0;

    public string? Flaw(double needed) => tableau.Conditions.Broken(needed) is { } broken
        ? $"The tableau is at fault: order {broken.Tree.Order} needs {broken}."
        : null;

    public string? Digits(double needed) => tableau.Conditions.Loosest(needed) is { } loosest
        ? $"The tableau's digits may be too few: order {loosest.Tree.Order} needs {loosest}."
        : null;

    public string? Reduction(double needed, double observed)
    {
        var isRight = tableau.Order >= needed;
        var isReducible = tableau.StageOrder < needed && observed >= tableau.StageOrder + LeastGainOverStages;
        if (!isRight || !isReducible || stiffness <= 1)
        {
            return null;
        }
        var reduction = $"The tableau is right: its conditions hold to order {tableau.Order}. "
            + $"Stiffness takes the order: the stage order is {tableau.StageOrder}, "
            + $"and τ‖L‖ is {stiffness.Show("G3")} on {finest.Rung.Name}. "
            + "This order reduction ends with a higher stage order, or once τ‖L‖ is below 1.";
        return $"{reduction} {Digits(needed)}".TrimEnd();
    }
}
