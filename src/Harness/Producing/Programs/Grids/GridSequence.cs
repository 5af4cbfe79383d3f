namespace Mms.Harness.Producing;

/// <summary>
/// Holds a solver's grids against those that were asked for. Orders are measured by the step asked for, so a grid that
/// shrinks faster would flatter the solver, and one that shrinks slower would wrong it. Both the count of the points
/// and their spacing must show it: grading misleads the one, and the boundary the other.
/// </summary>
internal sealed class GridSequence
{
    // How far the ratio of two levels' steps may be from the one asked for.
    private const double MostMismatch = 1.45;

    // How far the power of the step may stay from 1 over the finest refinements.
    private const double DriftOfLattice = 0.08;
    private const double DriftOfScattered = 0.15;
    private const int RefinementsJudged = 2;

    // Below this many cells, the shape of the domain sets the size of a mesh.
    private const double FewestCellsToFollow = 4;

    // A gap is a hole if its radius is so many steps, and grows against the step with this power of the refinement.
    private const double HoleRadius = 3;
    private const double HoleRadiusOnALine = 6;
    private const double HoleGrowth = 0.6;
    private const double HoleAgainstFinest = 2.5;

    private const double Refined = 1.4;
    private const double Unchanged = 1.1;
    private const double Thin = 0.25;

    private readonly List<(string Name, GridSurvey Grid)> levels = [];
    private readonly Point variation;

    /// <param name="variation">How much the solution varies across each axis, as a share of the most.</param>
    public GridSequence(Point variation) => this.variation = variation;

    /// <summary>Adds a level, unless it is plainly not the refinement asked for of those before.</summary>
    public void Add(string name, GridSurvey grid)
    {
        if (levels is [.., var (_, before)] && Asked(before, grid) > 1 && grid.Count <= before.Count)
        {
            throw new SolveException(
                $"the solver's output is stale or short: it has {grid.Count} points, "
                    + $"and the level before had {before.Count}");
        }
        foreach (var (coarseName, coarse) in Enumerable.Reverse(levels))
        {
            var axis = grid.Asked.Domain.Axes.FirstOrDefault(
                axis => LeastRatio(coarse, grid, axis) > MostMismatch * Asked(coarse, grid), -1);
            if (axis >= 0)
            {
                throw new SolveException(Mismatch((coarseName, coarse), (name, grid), axis, "faster"));
            }
        }
        levels.Add((name, grid));
    }

    /// <summary>What only the whole sequence shows to be wrong, or null.</summary>
    public string? Fault()
    {
        var axes = levels[0].Grid.Asked.Domain.Axes.ToList();
        if (levels[0].Grid.Asked.Mesh is not null)
        {
            return axes.Select(TooFast).FirstOrDefault(fault => fault is not null);
        }
        var faults = axes.Select(TooFast)
            .Concat(axes.Select(TooSlow))
            .Concat(Enumerable.Range(0, levels.Count).Reverse().Select(Hole))
            .Concat(axes.Select(NotRefined));
        return faults.FirstOrDefault(fault => fault is not null);
    }

    private static double Asked(GridSurvey coarse, GridSurvey fine) => coarse.Asked.Step / fine.Asked.Step;

    private static bool AreLattices(GridSurvey coarse, GridSurvey fine) =>
        coarse.Lines is not null && fine.Lines is not null;

    private static (double Coarse, double Fine) Across(GridSurvey coarse, GridSurvey fine, int axis)
    {
        if (coarse.Lines is { } coarseLines && fine.Lines is { } fineLines)
        {
            return (coarseLines[axis], fineLines[axis]);
        }
        var root = 1.0 / fine.Asked.Domain.Dimension;
        return (Math.Pow(coarse.Count, root), Math.Pow(fine.Count, root));
    }

    // Inner nodes alone are up to two fewer than the cells, and fewer yet in a domain with much boundary.
    private static double LeastRatio(GridSurvey coarse, GridSurvey fine, int axis)
    {
        var across = Across(coarse, fine, axis);
        var spare = AreLattices(coarse, fine) ? 2 : 3;
        return Math.Min((across.Fine + spare) / (across.Coarse + spare), coarse.Spacing[axis] / fine.Spacing[axis]);
    }

    // Nodes are one more than the cells. Across a shorter side the count of cells is rounded, too.
    private static double GreatestRatio(GridSurvey coarse, GridSurvey fine, int axis)
    {
        var across = Across(coarse, fine, axis);
        var bounds = fine.Asked.Domain.Bounds;
        var rounded = bounds.Sides[axis] < bounds.LongestSide ? 1 : 0;
        var byCount = (across.Fine - 1 + rounded) / Math.Max(across.Coarse - 1 - rounded, 0);
        return double.MaxNumber(byCount, coarse.Spacing[axis] / fine.Spacing[axis]);
    }

    private static double Drift(GridSurvey coarse, GridSurvey fine) =>
        AreLattices(coarse, fine) ? DriftOfLattice : DriftOfScattered;

    private static string Mismatch(
        (string Name, GridSurvey Grid) coarse, (string Name, GridSurvey Grid) fine, int axis, string pace)
    {
        var found = coarse.Grid.Spacing[axis] / fine.Grid.Spacing[axis];
        return $"the solver's grid is not the one asked for: it is refined {pace}. From {coarse.Name} to {fine.Name} "
            + $"its step along {Expr.VariableNames[axis]} shrinks {found.Show("G2")} times, "
            + $"not {Asked(coarse.Grid, fine.Grid).Show("G2")} ({coarse.Grid.Count} points, then {fine.Grid.Count})";
    }

    private string? TooFast(int axis)
    {
        bool IsFast(GridSurvey coarse, GridSurvey fine) =>
            LeastRatio(coarse, fine, axis) > Math.Pow(Asked(coarse, fine), 1 + Drift(coarse, fine));
        return Persists(IsFast) ? Mismatch(levels[^(RefinementsJudged + 1)], levels[^1], axis, "faster") : null;
    }

    private string? TooSlow(int axis)
    {
        var finest = levels[^1].Grid;
        var needsNoRefining = finest.Lines is null ? finest.Asked.Domain.Axes.Any(IsThinAndFine) : IsThinAndFine(axis);
        if (needsNoRefining)
        {
            return null;
        }
        bool IsSlow(GridSurvey coarse, GridSurvey fine) =>
            GreatestRatio(coarse, fine, axis) < Math.Pow(Asked(coarse, fine), 1 - Drift(coarse, fine));
        if (Persists(IsSlow))
        {
            return Mismatch(levels[^(RefinementsJudged + 1)], levels[^1], axis, "slower");
        }
        var lags =
            from fine in levels.TakeLast(RefinementsJudged)
            from coarse in levels.TakeLast(RefinementsJudged + 1)
            where coarse.Grid.Asked.Cells >= FewestCellsToFollow && Asked(coarse.Grid, fine.Grid) > 1
            where MostMismatch * GreatestRatio(coarse.Grid, fine.Grid, axis) < Asked(coarse.Grid, fine.Grid)
            select Mismatch(coarse, fine, axis, "slower");
        return lags.FirstOrDefault();
    }

    private string? NotRefined(int axis)
    {
        var first = levels[0].Grid;
        var last = levels[^1].Grid;
        var isStill = Asked(first, last) >= Refined && first.Spacing[axis] < Unchanged * last.Spacing[axis];
        return isStill && !IsThinAndFine(axis) ? Mismatch(levels[0], levels[^1], axis, "slower, or not at all") : null;
    }

    private bool Persists(Func<GridSurvey, GridSurvey, bool> isAstray)
    {
        var finest = levels.TakeLast(RefinementsJudged + 1).Select(level => level.Grid).ToList();
        return finest.Count > RefinementsJudged
            && finest.Zip(finest.Skip(1))
                .All(pair => Asked(pair.First, pair.Second) > 1 && isAstray(pair.First, pair.Second));
    }

    // A few cells across a thin box may be finer than any step asked for, unless the solution varies as much across it.
    private bool IsThinAndFine(int axis)
    {
        const double MostSteps = 2;
        var finest = levels[^1].Grid;
        var bounds = finest.Asked.Domain.Bounds;
        var width = Math.Max(bounds.Sides[axis] / bounds.LongestSide, variation[axis]);
        return width <= Thin && width * finest.Spacing[axis] * finest.Asked.Cells <= MostSteps;
    }

    // The coarse part of a graded grid shrinks with the step, and a hole does not.
    private string? Hole(int level)
    {
        var (name, grid) = levels[level];
        var dimension = grid.Asked.Domain.Dimension;
        var gap = grid.Gap;
        if (gap.Radius <= (dimension == 1 ? HoleRadiusOnALine : HoleRadius))
        {
            return null;
        }
        var coarser = levels.Take(level)
            .Select(earlier => earlier.Grid)
            .Where(earlier => Asked(earlier, grid) >= Refined);
        var grows = coarser.LastOrDefault() is { } coarse
            && gap.Radius > coarse.Gap.Radius * Math.Pow(Asked(coarse, grid), HoleGrowth);
        var standsOut = gap.Radius > HoleAgainstFinest * levels[^1].Grid.Gap.Radius;
        var isFixed = Asked(levels[0].Grid, levels[^1].Grid) < Refined;
        return grows || standsOut || (isFixed && gap.IsAbrupt)
            ? $"the solver's output is short, and does not cover the domain: on {name} it has a hole, "
                + $"with no point within {gap.Radius.Show("F0")} steps of {gap.Centre.Show(dimension)}"
            : null;
    }
}
