using Mms.Harness.Formats;
using Mms.Harness.Plans;

namespace Mms.Harness.Solvers;

/// <summary>
/// One run of an outside solver. Step is the one that orders are measured by: in time, if only time is refined.
/// </summary>
internal sealed record OutsideLevel(int Cells, double Step, string? File)
{
    public int? Steps { get; init; }

    /// <summary>The mesh in the file, if there is one.</summary>
    public AskedGrid? Mesh { get; init; }

    public string Name => Steps is null ? $"{Cells} cells" : $"{Cells} cells and {Steps} steps";

    /// <summary>The level that carries these on: what they refine is refined, and what they hold is held.</summary>
    public static OutsideLevel After(IReadOnlyList<OutsideLevel> levels)
    {
        var (first, last) = (levels[0], levels[^1]);
        if (first.Cells == last.Cells && first.Steps != last.Steps)
        {
            var steps = Progression.Next([.. levels.Select(level => level.Steps ?? 0)]);
            return last with { Steps = steps, Step = last.Step * (last.Steps ?? 0) / steps };
        }
        if (last.File is not null)
        {
            throw new InputException(
                "the solver needs a finer mesh file, which Mms cannot make; add one to grid.files");
        }
        var cells = Progression.Next([.. levels.Select(level => level.Cells).Distinct()]);
        return new(cells, last.Step * last.Cells / cells, null) { Steps = StepsFor(cells, levels) };
    }

    // The time step keeps its power of h, as a limit of stability may need. One level alone is taken to have the power
    // 1.
    private static int? StepsFor(int cells, IReadOnlyList<OutsideLevel> levels)
    {
        var (first, last) = (levels[0], levels[^1]);
        if (first.Steps is not { } fewest || last.Steps is not { } most)
        {
            return null;
        }
        var power = levels.Count == 1
            ? 1
            : Math.Log((double)most / fewest) / Math.Log((double)last.Cells / first.Cells);
        var steps = Math.Round(most * Math.Pow((double)cells / last.Cells, power));
        Limits.Require(steps, int.MaxValue, "a finer level's steps");
        return (int)steps;
    }
}
