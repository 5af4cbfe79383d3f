using Mms.Harness.Convergence;
using Mms.Harness.Refining;

namespace Mms.Harness;

// Levels in time as well as in space.
public sealed partial class Refinement
{
    /// <summary>Whether the levels share one grid, and so show the order in time alone.</summary>
    internal bool RefinesTimeAlone =>
        Levels[0].Steps is not null && Levels.Count > 1 && Levels[0].Cells == Levels[^1].Cells;

    /// <summary>The q in τ ∝ h^q. Null unless both the grid and the time step are refined.</summary>
    internal double? PowerOfTheTimeStep =>
        Levels is [{ Steps: { } fewest } first, .., { Steps: { } most } last] && most > fewest && !RefinesTimeAlone
            ? JointOrder.Power((double)most / fewest, first.Step / last.Step)
            : null;

    /// <summary>
    /// These grids with a number of time steps for each, or one for all. One grid with several numbers shows the order
    /// in time alone.
    /// </summary>
    public Refinement WithSteps(params int[] steps)
    {
        Limits.Require(steps.DefaultIfEmpty().Max(), Limits.Steps, "steps of a level");
        var grids = Levels.DistinctBy(size => size.Cells).ToList();
        var sizes = Progression.Paired(grids, steps).ConvertAll(pair => pair.Grid with { Steps = pair.Steps });
        static bool IsFiner(Rung coarse, Rung fine) => fine != coarse && fine.Steps >= coarse.Steps;
        if (!sizes.Zip(sizes.Skip(1), IsFiner).All(isFiner => isFiner))
        {
            throw new InputException("each level must be finer than the one before, in space, in time or in both");
        }
        return WithLevels(sizes);
    }

    private Refinement WithLevels(IReadOnlyList<Rung> sizes) =>
        new(Description, GridType, Box, sizes, build) { CountsTriangles = CountsTriangles, Domain = Domain };

    private Rung FinerInTime()
    {
        var steps = Progression.Next([.. Levels.Select(size => size.Steps ?? 0)]);
        Limits.Require(steps, Limits.Steps, "a finer level's steps");
        return Levels[^1] with { Steps = steps };
    }
}
