namespace Mms.Schemes;

/// <summary>A hypothesis that sits exactly on its threshold must come out the same way in any units.</summary>
internal static class Threshold
{
    // Above the rounding of a box's side, even where the box lies 1e9 sides from the origin.
    private const double Margin = 1e-6;

    /// <summary>Whether a value is above a positive threshold by more than rounding.</summary>
    public static bool IsPassed(double value, double threshold) => value > threshold * (1 + Margin);
}
