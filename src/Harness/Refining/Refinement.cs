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

    internal Refinement(string description, Type gridType, Box box, Ladder ladder, Func<Rung, Grid> build)
    {
        Limits.Require(ladder.Rungs.Max(rung => rung.Nodes), Limits.Nodes, "nodes on the finest level");
        Description = description;
        GridType = gridType;
        Box = box;
        Domain = new BoxDomain(box);
        Ladder = ladder;
        this.build = build;
        kept = [.. ladder.Rungs.Select(rung => new Lazy<Grid>(() => build(rung)))];
    }

    internal string Description { get; }

    internal Type GridType { get; }

    internal Box Box { get; }

    /// <summary>The part of the box that the grids cover.</summary>
    internal Domain Domain { get; private init; }

    internal Ladder Ladder { get; }

    internal IReadOnlyList<Rung> Levels => Ladder.Rungs;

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
        Limits.Require(Rung.On(box, cells[^1]).Nodes, Limits.Nodes, "nodes on the finest level");
    }

    internal Grid GridAt(int level) => Levels[level].Nodes <= MostKeptNodes ? kept[level].Value : build(Levels[level]);

    internal Refinement WithFinerLevel() => On(Ladder.Finer());

    /// <summary>The same grids on other levels.</summary>
    internal Refinement On(Ladder ladder) => new(Description, GridType, Box, ladder, build) { Domain = Domain };

    private static Ladder Sizes(Box box, int[] cells)
    {
        RequireCells(box, cells);
        return Ladder.On(box, cells);
    }
}
