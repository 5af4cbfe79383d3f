namespace Mms.Harness.Convergence;

/// <summary>What an order in h shows when the time step shrinks with the grid, as τ ∝ h^q.</summary>
internal static class JointOrder
{
    // Counts of steps are whole numbers, so a power is met only nearly.
    private const double NearlyHalf = 0.06;

    public static double Power(double ratioOfSteps, double ratioOfH)
    {
        var q = Math.Log(ratioOfSteps) / Math.Log(ratioOfH);
        var half = Math.Round(2 * q) / 2;
        return half > 0 && Math.Abs(q - half) <= NearlyHalf ? half : Math.Round(q, 2);
    }

    /// <summary>A passed order, with what it shows of space and of time.</summary>
    public static CheckResult Explained(CheckResult check, IReadOnlyList<LevelResult> levels)
    {
        if (check is not { Name: Results.CheckNames.Order, Verdict: Verdict.Pass, Claimed: { } order }
            || levels is not [{ Steps: { } fewest } first, .., { Steps: { } most } last]
            || first.Cells == last.Cells || fewest == most)
        {
            return check;
        }
        var q = Power((double)most / fewest, first.H / last.H);
        return check with
        {
            HasCaveat = q > 1 ? true : check.HasCaveat,
            Message = $"{check.Message} {Meaning(order, q)}",
        };
    }

    public static string Meaning(double order, double q)
    {
        var only = q > 1 ? "only " : "";
        return $"The time step goes as h^{q.Show()}, so this shows order {order.Show()} in space "
            + $"and {only}order {(order / q).Show("G3")} in time.";
    }
}
