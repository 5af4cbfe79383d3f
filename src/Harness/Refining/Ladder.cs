namespace Mms.Harness.Refining;

/// <summary>The levels of a run, coarsest first, and the one way to go finer. Every door climbs one.</summary>
internal sealed class Ladder
{
    private readonly Func<IReadOnlyList<Rung>, Rung> finerGrid;

    private Ladder(IReadOnlyList<Rung> rungs, Func<IReadOnlyList<Rung>, Rung> finerGrid)
    {
        Limits.Require(rungs.Count, Limits.Levels, "levels");
        Rungs = rungs;
        this.finerGrid = finerGrid;
    }

    /// <summary>That of ordinary equations, before it is given its steps.</summary>
    public static Ladder WithNoGrid => new([new(Cells: 0, Step: 1, Nodes: 1)], rungs => rungs[^1]);

    public IReadOnlyList<Rung> Rungs { get; }

    /// <summary>Whether the levels share one grid, and so show the order in time alone.</summary>
    public bool RefinesTimeAlone => Rungs[0] is { Steps: not null } first
        && (first.HasNoGrid || (Rungs.Count > 1 && Rungs.All(rung => rung.Step == first.Step)));

    public static Ladder On(Box box, int[] cells) => new(
        Array.ConvertAll(cells, count => Rung.On(box, count)),
        rungs => Rung.On(box, Progression.Next([.. rungs.Select(rung => rung.Cells)])));

    /// <summary>Meshes that Mms holds, and can cut.</summary>
    public static Ladder OfMeshes(IReadOnlyList<Rung> meshes) => new(meshes, rungs => rungs[^1].CutInFour());

    /// <summary>Meshes that an outside solver reads for itself.</summary>
    public static Ladder OfFiles(IReadOnlyList<Rung> files) => new(files, _ => throw new InputException(
        "the solver needs a finer mesh file, which Mms cannot make; add one to grid.files"));

    /// <summary>The step by which orders are measured: τ if time alone is refined, and else h.</summary>
    public double StepOf(Rung rung, Problem problem) => (problem.Data.Time, rung.Steps) switch
    {
        (var (start, end), { } steps) when RefinesTimeAlone => (end - start) / steps,
        _ => rung.Step,
    };

    /// <summary>Each grid with its count of steps. One grid, or one count, serves all of the others.</summary>
    public Ladder WithSteps(int[] steps)
    {
        var grids = Rungs[0].Steps is null ? Rungs : [.. Rungs.DistinctBy(rung => rung.Cells)];
        var rungs = Progression.Paired(grids, steps).ConvertAll(pair => pair.Grid with { Steps = pair.Steps });
        return new(rungs, finerGrid);
    }

    /// <summary>This ladder, if each level is finer than the one before.</summary>
    public Ladder Rising()
    {
        var isTimeAlone = RefinesTimeAlone;
        bool IsFiner(Rung coarse, Rung fine) =>
            isTimeAlone ? fine.Steps > coarse.Steps : fine.Step < coarse.Step && !(fine.Steps < coarse.Steps);

        return Rungs.Zip(Rungs.Skip(1), IsFiner).All(isFiner => isFiner)
            ? this
            : throw new InputException("each level must be finer than the one before, in space, in time or in both");
    }

    /// <summary>The ladder with one more level: what it refines is refined, and what it holds is held.</summary>
    /// <exception cref="InputException">There can be no finer level. The message says why.</exception>
    public Ladder Finer() => new([.. Rungs, RefinesTimeAlone ? FinerInTime() : FinerInSpace()], finerGrid);

    private Rung FinerInTime()
    {
        var steps = Progression.Next([.. Rungs.Select(rung => rung.Steps ?? 0)]);
        Limits.Require(steps, Limits.Steps, "a finer level's steps");
        return Rungs[^1] with { Steps = steps };
    }

    private Rung FinerInSpace()
    {
        var (first, last) = (Rungs[0], Rungs[^1]);
        var finer = finerGrid(Rungs);
        var steps = Progression.StepsFor(finer.Cells, (first.Cells, first.Steps), (last.Cells, last.Steps));
        return finer with { Steps = steps };
    }
}
