namespace Mms.Schemes;

/// <summary>What the length of a grid's links means for a claim of order.</summary>
internal static class Spacing
{
    public static double LongestLink(Grid grid)
    {
        var longest = 0.0;
        grid.ForEach(node =>
        {
            foreach (ref readonly var link in node.Links)
            {
                longest = Math.Max(longest, link.Length);
            }
        });
        return longest;
    }

    /// <summary>
    /// For a scheme in 2D whose rows are not all consistent. Their error fades over the box's shortest side, which the
    /// cells must resolve.
    /// </summary>
    public static Claim OnceAcross(this Claim order, Box box, double step) => order.Provided(
        !Threshold.IsPassed(2 * step, Math.Min(box.Sides.X, box.Sides.Y)),
        "cells no longer than half the box's shortest side");
}
