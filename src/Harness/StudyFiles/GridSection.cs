using Mms.Harness.Formats;
using Mms.Harness.Solvers;

namespace Mms.Harness.StudyFiles;

/// <summary>Reads <c>[domain]</c> and <c>[grid]</c>.</summary>
internal sealed class GridSection
{
    private readonly TomlValue root;
    private readonly TomlValue? domain;
    private readonly TomlValue grid;
    private readonly Scope scope;
    private readonly string kind;
    private Refinement? refinement;

    public GridSection(TomlValue root, Scope parameters, string folder)
    {
        (this.root, scope, Folder) = (root, parameters.Copy(parameters.Dimension), folder);
        (domain, grid) = (root.Find("domain"), root.Need("grid", "[grid] with cells = [8, 16, 32, 64]"));
        grid.Allow("kind", "cells", "map", "jitter", "files", "refine", "steps");
        kind = grid.Find("kind")?.Choice("kind of grid", ["uniform", "mapped", "rough", "delaunay", "files"])
            ?? (grid.Find("files") is not null ? "files" : domain?.Find("polygon") is not null ? "delaunay" : "uniform");
        void Only(TomlValue? table, string key, params string[] kinds) =>
            table?.Forbid($"when kind = \"{kind}\"", kinds.Contains(kind) ? [] : [key]);
        Only(grid, "map", "mapped");
        Only(grid, "jitter", "rough", "delaunay");
        Only(grid, "files", "files");
        Only(grid, "refine", "files");
        Only(grid, "cells", "uniform", "mapped", "rough", "delaunay");
        Only(domain, "inside", "uniform");
        Only(domain, "polygon", "delaunay");
        if (domain?.Find("box") is { } box)
        {
            Box = box.With(Ranges(box).ConvertAll(Pair), ranges => new Box([.. ranges]));
        }
        if (domain?.Find("time") is { } time)
        {
            Time = Pair(time) is var (start, end) && start < end ? (start, end) : throw time.Fault("the end must come after the start");
        }
        else
        {
            grid.Forbid("without domain.time", "steps");
        }
    }

    public string Folder { get; }

    public Box? Box { get; }

    public (double Start, double End)? Time { get; }

    private List<TomlValue> MeshNames => [.. FileList.Items().DistinctBy(file => MeshFile.Identity(file.Text()))];

    private TomlValue CellList => grid.Need("cells", "cells = [8, 16, 32, 64]");

    private TomlValue FileList => grid.Need("files", "files = [\"coarse.msh\", \"medium.msh\", \"fine.msh\"]");

    /// <summary>A box's pairs. In 1D the outer brackets may be left out.</summary>
    public static List<TomlValue> Ranges(TomlValue box) => box.Items() switch
    {
        [{ IsList: false }, { IsList: false }] => [box],
        { Count: >= 1 and <= 3 } ranges when ranges.TrueForAll(range => range.IsList) => ranges,
        _ => throw box.Fault("one to three pairs are needed here, as in [[0, 1], [0, 1]]"),
    };

    /// <summary>The same for all the study's schemes, which so share their grids.</summary>
    public Refinement Refinement() => refinement ??= ReadRefinement();

    private Refinement ReadRefinement()
    {
        if (kind == "files")
        {
            var (meshes, times) = (Meshes(), grid.Find("refine"));
            return (times ?? FileList).With(meshes,
                _ => Harness.Refinement.OfMeshes(FileList.Items().Select(file => file.Text()).Listed(), meshes, times?.Integer()));
        }
        var (cells, jitter) = (Counts(CellList), grid.Find("jitter")?.Number() ?? 0.5);
        Check(grid.Find("jitter"), () => Harness.Refinement.RequireJitter(jitter));
        Check(CellList, () => Harness.Refinement.RequireCells(Box ?? Numerics.Box.Unit(scope.Dimension), cells));
        if (domain?.Find("polygon") is { } polygon)
        {
            var corners = polygon.Items().Select(Pair).Select(pair => new Point(pair.Item1, pair.Item2)).ToArray();
            return polygon.With(corners, _ => scope.Dimension == 2
                ? Harness.Refinement.Polygon(corners, jitter, cells)
                : throw new InputException("a polygon needs a 2D box, or none"));
        }
        var box = NeededBox();
        var map = kind == "mapped" ? grid.Need("map", "map = [\"s + 0.1*sin(2*pi*s)\"]") : null;
        return (map ?? domain!.Find("inside") ?? grid).With(kind, _ => kind switch
        {
            "mapped" => Harness.Refinement.Mapped(box, map!.Formulas(Harness.Refinement.MapScope(scope)), cells),
            "rough" => Harness.Refinement.Rough(box, jitter, cells),
            "delaunay" => Harness.Refinement.Delaunay(box, jitter, cells),
            _ when domain!.Find("inside") is { } inside => Harness.Refinement.Inside(box, inside.Scalar(scope), cells),
            _ => Harness.Refinement.Uniform(box, cells),
        });
    }

    public string OutsideDescription() =>
        (kind == "files" ? $"meshes {FileList.Items().Select(file => file.Text()).Listed()}" : $"the solver's own, on {OutsideDomain().Bounds}")
        + (Time is var (start, end) ? $", from t = {start.Show("G10")} to {end.Show("G10")}" : "");

    /// <summary>The levels of an outside solver, which may refine space, time or both.</summary>
    public List<OutsideLevel> OutsideLevels()
    {
        grid.Forbid("for an outside solver, which needs a file for each level", "refine");
        var space = OutsideGrids();
        var steps = grid.Find("steps") is { } list ? Counts(list) : [];
        var count = Math.Max(space.Count, steps.Length);
        if ((space.Count != count && space.Count != 1) || (steps.Length != count && steps.Length > 1))
        {
            throw grid.Find("steps")!.Fault(
                $"there are {steps.Length} counts of steps for {space.Count} grids; give one for each, or one for all");
        }
        var levels = Enumerable.Range(0, count).Select(i =>
            space[Math.Min(i, space.Count - 1)] with { Steps = steps.Length == 0 ? null : steps[Math.Min(i, steps.Length - 1)] }).ToList();
        if (count > 1 && steps.Length > 1 && space.TrueForAll(level => level.Step == space[0].Step))
        {
            levels = levels.ConvertAll(level => level with { Step = (Time!.Value.End - Time.Value.Start) / level.Steps!.Value });
        }
        return levels.Zip(levels.Skip(1)).All(pair => pair.Second.Step < pair.First.Step && !(pair.Second.Steps < pair.First.Steps))
            ? levels
            : throw grid.Fault("each level must be finer than the one before, in space, in time or in both");
    }

    /// <summary>The domain that an outside solver must cover, unless it is given meshes.</summary>
    public Domain OutsideDomain()
    {
        if (domain?.Find("polygon") is { } polygon)
        {
            if (scope.Dimension != 2)
            {
                throw polygon.Fault("a polygon needs a 2D box, or none");
            }
            var corners = polygon.Items().Select(Pair).Select(pair => new Point(pair.Item1, pair.Item2)).ToArray();
            return polygon.With(corners, _ => OutlinedDomain.Of(corners, Box));
        }
        var box = NeededBox();
        return domain?.Find("inside") is { } inside ? new FormulaDomain(box, inside.Scalar(scope)) : new BoxDomain(box);
    }

    private List<OutsideLevel> OutsideGrids()
    {
        if (kind == "files")
        {
            return [.. Meshes().Zip(MeshNames, (mesh, file) =>
                new OutsideLevel(mesh.Triangles, mesh.Step, file.Text()) { Mesh = AskedGrid.Of(mesh) })];
        }
        var counts = Counts(CellList);
        var side = OutsideDomain().Bounds.LongestSide;
        return [.. counts.Select(n => new OutsideLevel(n, side / n, null))];
    }

    private static void Check(TomlValue? value, Action check) => value?.With(check, run =>
    {
        run();
        return true;
    });

    private static int[] Counts(TomlValue list) =>
        list.Items().Count is 0 or > Limits.Levels ? throw list.Fault($"there must be from one level to the limit of {Limits.Levels}")
        : [.. list.Items().Select(item => item.Integer() > 0 ? item.Integer() : throw item.Fault("a positive count is needed here"))];

    private Box NeededBox() =>
        Box ?? throw (domain ?? root).Fault("'box' is missing; write, for example, [domain] with box = [[0, 1], [0, 1]]");

    private (double, double) Pair(TomlValue pair) => (pair.Items(2)[0].Constant(scope), pair.Items(2)[1].Constant(scope));

    private List<TriangleMesh> Meshes() =>
        scope.Dimension != 2 ? throw FileList.Fault("meshes are in 2D, and the box is not")
        : FileList.Items().Count is 0 or > Limits.Levels
        ? throw FileList.Fault($"there must be from one file to the limit of {Limits.Levels}")
        : MeshNames.ConvertAll(file => file.With(Path.Combine(Folder, file.Text().Replace('\\', '/')), MeshFile.Read));
}
