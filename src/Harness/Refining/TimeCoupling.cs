using Mms.Harness.Convergence;

namespace Mms.Harness.Refining;

/// <summary>
/// How the time step follows the grid, as τ ∝ h^q, over the last three levels, on which a verdict on an order rests.
/// </summary>
internal sealed record TimeCoupling(double Power)
{
    private const int LevelsJudged = 3;

    // Under this power the time step shrinks less than a fifth while h halves, and its error is as good as fixed.
    private const double LeastPower = 0.25;

    // This much of a power moves an order by less than the rules allow it to miss its claim.
    private const double Harmless = 0.01;

    public bool HoldsTheStep => Power < LeastPower;

    /// <summary>Null unless the levels have steps in time and refine the grid.</summary>
    public static TimeCoupling? Of(IReadOnlyList<Rung> rungs)
    {
        if (rungs is not [{ Steps: not null } first, .., var last] || first.Step == last.Step)
        {
            return null;
        }
        var overall = Plain(first, last);
        var finest = rungs.TakeLast(LevelsJudged).ToList();
        var pairs = finest.Zip(finest.Skip(1)).ToList();
        bool Follows(Rung coarse, Rung fine) =>
            Math.Abs(PowerBetween(coarse, fine) - overall) <= StepPower.Slack + OfOneStep(coarse, fine);

        // Steps that grow unevenly are held to their slowest growth.
        return new(pairs.TrueForAll(pair => Follows(pair.First, pair.Second))
            ? overall
            : pairs.Min(pair => Plain(pair.First, pair.Second)));
    }

    /// <summary>What a passed order in h shows of space and of time.</summary>
    public string Meaning(double order)
    {
        if (HoldsTheStep)
        {
            return "The time step is as good as fixed, so this shows no order in time.";
        }
        var only = Power > 1 ? "only " : "";
        return $"The time step goes as h^{Power.Show()}, so this shows order {order.Show()} in space "
            + $"and {only}order {(order / Power).Show("G3")} in time.";
    }

    // A power that is rounded up asks for an order that the steps cannot give.
    private static double Plain(Rung coarse, Rung fine)
    {
        var power = PowerBetween(coarse, fine);
        var rounded = StepPower.Rounded(power);
        return rounded - power <= Harmless ? rounded : Math.Round(power, 2);
    }

    private static double PowerBetween(Rung coarse, Rung fine) =>
        StepPower.Of((double)(fine.Steps ?? 1) / (coarse.Steps ?? 1), coarse.Step / fine.Step);

    // What the rounding of a count to a whole number does to the power.
    private static double OfOneStep(Rung coarse, Rung fine) =>
        0.5 / (coarse.Steps ?? 1) / Math.Log(coarse.Step / fine.Step);
}
