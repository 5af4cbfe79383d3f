namespace Mms.Harness.Plans;

/// <summary>Carries a rising list of counts one further.</summary>
internal static class Progression
{
    private const double LeastRatio = 1.25;
    private const double GreatestRatio = 4;

    /// <summary>
    /// The next count in the list's own pattern, which the solver is known to take; or else twice the last.
    /// </summary>
    public static int Next(IReadOnlyList<int> counts)
    {
        double last = counts[^1];
        var next = counts switch
        {
            [.., var before, _] when last % before == 0 => last * last / before,
            // Ratios may alternate, as in 16, 24, 32, 48.
            [.., var first, var second, _] => Math.Round(second * last / first),
            [var before, _] => Math.Round(last * last / before),
            _ => 2 * last,
        };
        next = next / last is >= LeastRatio and <= GreatestRatio ? next : 2 * last;
        Limits.Require(next, int.MaxValue, "a finer level's count");
        return (int)next;
    }
}
