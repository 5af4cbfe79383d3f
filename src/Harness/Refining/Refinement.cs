using Mms.Harness.Problems;
using Mms.Harness.Refining;

namespace Mms.Harness;

/// <summary>A sequence of ever finer grids on one domain.</summary>
public sealed partial class Refinement
{
    // Small grids are kept for the study's other schemes; large ones are not worth their memory.
    private const int MostKeptNodes = 100_000;

    private readonly Lazy<Grid>[] kept;
    private readonly Func<Rung, Grid> build;

    internal Refinement(
        string description, Type gridType, Box box, IReadOnlyList<Rung> levels, Func<Rung, Grid> build)
    {
        Limits.Require(levels.Count, Limits.Levels, "levels");
        Limits.Require(levels.Max(level => level.Nodes), Limits.Nodes, "nodes on the finest level");
        Description = description;
        GridType = gridType;
        Box = box;
        Domain = new BoxDomain(box);
        Levels = levels;
        this.build = build;
        kept = [.. levels.Select(size => new Lazy<Grid>(() => build(size)))];
    }

    internal string Description { get; }

    internal Type GridType { get; }

    internal Box Box { get; }

    /// <summary>The part of the box that the grids cover.</summary>
    internal Domain Domain { get; private init; }

    internal IReadOnlyList<Rung> Levels { get; }

    /// <summary>Whether cells count the triangles of a mesh, and not the steps along an axis.</summary>
    private bool CountsTriangles { get; init; }

    internal static void RequireJitter(double jitter)
    {
        if (jitter is not (>= 0 and < 1))
        {
            throw new InputException($"the jitter must be at least 0 and less than 1, not {jitter.Show()}");
        }
    }

    internal static void RequireCells(Box box, int[] cells)
    {
        var rises = cells.Zip(cells.Skip(1)).All(pair => pair.First < pair.Second);
        if (cells is not [>= 2, ..] || !rises)
        {
            throw new InputException(
                "the counts of cells must start at 2 or more and rise from level to level, as in [8, 16, 32, 64]");
        }
        Limits.Require(cells.Length, Limits.Levels, "levels");
        Limits.Require(SizeOf(box, cells[^1]).Nodes, Limits.Nodes, "nodes on the finest level");
    }

    internal Grid GridAt(int level) => Levels[level].Nodes <= MostKeptNodes ? kept[level].Value : build(Levels[level]);

    internal Refinement WithFinerLevel()
    {
        if (RefinesTimeAlone)
        {
            return WithLevels([.. Levels, FinerInTime()]);
        }
        var (first, last) = (Levels[0], Levels[^1]);
        var finer = CountsTriangles
            ? CutInFour(last)
            : SizeOf(Box, Progression.Next([.. Levels.Select(size => size.Cells)]));
        var steps = Progression.StepsFor(finer.Cells, (first.Cells, first.Steps), (last.Cells, last.Steps));
        return WithLevels([.. Levels, finer with { Steps = steps }]);
    }

    private static Rung SizeOf(Box box, int cells) =>
        new(cells, box.LongestSide / cells, Math.Pow(cells + 1.0, box.Dimension));

    private static Rung[] Sizes(Box box, int[] cells)
    {
        RequireCells(box, cells);
        return [.. cells.Select(n => SizeOf(box, n))];
    }
}
