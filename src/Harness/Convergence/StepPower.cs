namespace Mms.Harness.Convergence;

/// <summary>The q in τ ∝ h^q.</summary>
internal static class StepPower
{
    /// <summary>Counts of steps are whole numbers, so a power is met only this nearly.</summary>
    public const double Slack = 0.06;

    public static double Of(double ratioOfSteps, double ratioOfH) => Math.Log(ratioOfSteps) / Math.Log(ratioOfH);

    /// <summary>The multiple of a half that a power stands for, or else two decimals of it.</summary>
    public static double Rounded(double power)
    {
        var half = Math.Round(2 * power) / 2;
        return half > 0 && Math.Abs(power - half) <= Slack ? half : Math.Round(power, 2);
    }
}
