using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>
/// One run of an outside solver. Step is the one that orders are measured by: in time, if only time is refined.
/// </summary>
internal sealed record OutsideLevel(int Cells, double Step, string? File)
{
    public int? Steps { get; init; }

    /// <summary>The mesh in the file, if there is one.</summary>
    public AskedGrid? Mesh { get; init; }

    /// <summary>Ordinary equations have steps, and no cells.</summary>
    public bool HasNoGrid => Cells == 0;

    public string Name => LevelResult.NameOf(Cells, Steps);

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
        return new(cells, last.Step * last.Cells / cells, null)
        {
            Steps = Progression.StepsFor(cells, (first.Cells, first.Steps), (last.Cells, last.Steps)),
        };
    }
}
