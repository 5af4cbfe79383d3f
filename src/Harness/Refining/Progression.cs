namespace Mms.Harness.Refining;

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

    /// <summary>
    /// The steps for a finer grid. The time step keeps its power of h, as a limit of stability may need; one level
    /// alone is taken to have the power 1.
    /// </summary>
    public static int? StepsFor(int cells, (int Cells, int? Steps) first, (int Cells, int? Steps) last)
    {
        if (first.Steps is not { } fewest || last.Steps is not { } most)
        {
            return null;
        }
        var power = first == last ? 1 : Math.Log((double)most / fewest) / Math.Log((double)last.Cells / first.Cells);
        var steps = Math.Round(most * Math.Pow((double)cells / last.Cells, power));
        Limits.Require(steps, Limits.Steps, "a finer level's steps");
        return (int)steps;
    }

    /// <summary>Each grid with its count of steps. One grid, or one count, serves all of the others.</summary>
    public static List<(T Grid, int Steps)> Paired<T>(IReadOnlyList<T> grids, int[] steps)
    {
        if (steps.Length == 0 || steps.Min() < 1)
        {
            throw new InputException("one or more positive counts of steps are needed");
        }
        if (steps.Length != grids.Count && steps.Length > 1 && grids.Count > 1)
        {
            throw new InputException(
                $"there are {steps.Length} counts of steps for {grids.Count} grids; give one for each, or one for all");
        }
        return
        [
            .. Enumerable.Range(0, Math.Max(grids.Count, steps.Length))
                .Select(index => (grids[Math.Min(index, grids.Count - 1)], steps[Math.Min(index, steps.Length - 1)])),
        ];
    }
}
