using Mms.Harness.Formats;
using Mms.Harness.Refining;

namespace Mms.Harness.StudyFiles;

/// <summary>Reads <c>[grid]</c>: the grids of schemes in C#, and the levels of outside solvers.</summary>
internal sealed class GridSection
{
    private const double DefaultJitter = 0.5;

    private static readonly string[] Kinds = ["uniform", "mapped", "rough", "delaunay", "files"];

    private readonly TomlValue grid;
    private readonly string kind;
    private Refinement? refinement;

    public GridSection(TomlValue root, Scope parameters, string folder)
    {
        Folder = folder;
        grid = root.Need("grid", "[grid] with cells = [8, 16, 32, 64]");
        grid.Allow("kind", "cells", "map", "jitter", "files", "refine", "steps");
        var domain = root.Find("domain");
        kind = grid.Find("kind")?.Choice("kind of grid", Kinds) ?? ImpliedKind(domain);
        OnlyFor(grid, "map", "mapped");
        OnlyFor(grid, "jitter", "rough", "delaunay");
        OnlyFor(grid, "files", "files");
        OnlyFor(grid, "refine", "files");
        OnlyFor(grid, "cells", "uniform", "mapped", "rough", "delaunay");
        OnlyFor(domain, "inside", "uniform");
        OnlyFor(domain, "polygon", "delaunay");
        Domain = new(root, parameters);
        if (Domain.Time is null)
        {
            grid.Forbid("without domain.time", "steps");
        }
    }

    public string Folder { get; }

    public DomainSection Domain { get; }

    /// <summary>The same for all the study's schemes, which so share their grids.</summary>
    public Refinement Refinement => refinement ??= InTime(kind == "files" ? FromFiles() : FromCells());

    private TomlValue CellList => grid.Need("cells", "cells = [8, 16, 32, 64]");

    private TomlValue FileList => grid.Need("files", "files = [\"coarse.msh\", \"medium.msh\", \"fine.msh\"]");

    private string FileNames => FileList.Items().Select(file => file.Text()).Listed();

    public string OutsideDescription()
    {
        var space = (kind, Domain.IsOrdinary) switch
        {
            ("files", _) => $"meshes {FileNames}",
            (_, true) => "none",
            _ => $"the solver's own, on {Domain.ForSolver().Bounds}",
        };
        return Domain.Time is var (start, end) ? $"{space}, from t = {start.Show("G10")} to {end.Show("G10")}" : space;
    }

    /// <summary>The levels of an outside solver, which may refine space, time or both.</summary>
    public Ladder OutsideLadder()
    {
        grid.Forbid("for an outside solver, which needs a file for each level", "refine");
        var ladder = OutsideGrids();
        if (grid.Find("steps") is { } list)
        {
            var steps = Counts(list);
            ladder = list.Blame(() => ladder.WithSteps(steps));
        }
        return grid.Blame(ladder.Rising);
    }

    private static int[] Counts(TomlValue list)
    {
        if (list.Items().Count is 0 or > Limits.Levels)
        {
            throw list.Fault($"there must be from one level to the limit of {Limits.Levels}");
        }
        static int Count(TomlValue item) =>
            item.Integer() > 0 ? item.Integer() : throw item.Fault("a positive count is needed here");
        return [.. list.Items().Select(Count)];
    }

    private string ImpliedKind(TomlValue? domain)
    {
        if (grid.Find("files") is not null)
        {
            return "files";
        }
        return domain?.Find("polygon") is null ? "uniform" : "delaunay";
    }

    private void OnlyFor(TomlValue? table, string key, params string[] kinds)
    {
        if (!kinds.Contains(kind))
        {
            table?.Forbid($"when kind = \"{kind}\"", key);
        }
    }

    private Refinement InTime(Refinement space)
    {
        if (Domain.Time is null)
        {
            return space;
        }
        var steps = grid.Need("steps", "steps = [8, 16, 32, 64]");
        return steps.Blame(() => space.WithSteps(Counts(steps)));
    }

    private Refinement FromFiles()
    {
        var meshes = Meshes().ConvertAll(file => file.Mesh);
        var refine = grid.Find("refine");
        return (refine ?? FileList).Blame(() => Refinement.OfMeshes(FileNames, meshes, refine?.Integer() ?? 0));
    }

    private Refinement FromCells()
    {
        var cells = Counts(CellList);
        var jitter = grid.Find("jitter")?.Number() ?? DefaultJitter;
        grid.Find("jitter")?.Blame(() => Refinement.RequireJitter(jitter));
        CellList.Blame(() => Refinement.RequireCells(Domain.Box ?? Box.Unit(Domain.Scope.Dimension), cells));
        if (Domain.Polygon is { } polygon)
        {
            return polygon.Blame(() => Refinement.Polygon(Domain.Corners(polygon), jitter, cells));
        }
        var box = Domain.NeededBox;
        if (Domain.Inside is { } inside)
        {
            return inside.Blame(() => Refinement.Inside(box, inside.Scalar(Domain.Scope), cells));
        }
        if (kind == "mapped")
        {
            var map = grid.Need("map", "map = [\"s + 0.1*sin(2*pi*s)\"]");
            return map.Blame(() => Refinement.Mapped(box, map.Formulas(Refinement.MapScope(Domain.Scope)), cells));
        }
        return grid.Blame(() => kind switch
        {
            "rough" => Refinement.Rough(box, jitter, cells),
            "delaunay" => Refinement.Delaunay(box, jitter, cells),
            _ => Refinement.Uniform(box, cells),
        });
    }

    private Ladder OutsideGrids()
    {
        if (kind == "files")
        {
            return Ladder.OfFiles(Meshes().ConvertAll(
                file => Rung.Of(file.Mesh) with { MeshFile = file.Name, Mesh = AskedGrid.Of(file.Mesh) }));
        }
        if (Domain.IsOrdinary)
        {
            grid.Forbid("without domain.box: the problem is then a system of ordinary equations", "cells");
            grid.Need("steps", "steps = [8, 16, 32, 64]");
            return Ladder.WithNoGrid;
        }
        var counts = Counts(CellList);
        return Ladder.On(Domain.ForSolver().Bounds, counts);
    }

    private List<(string Name, TriangleMesh Mesh)> Meshes()
    {
        if (Domain.Scope.Dimension != 2)
        {
            throw FileList.Fault("meshes are in 2D, and the box is not");
        }
        if (FileList.Items().Count is 0 or > Limits.Levels)
        {
            throw FileList.Fault($"there must be from one file to the limit of {Limits.Levels}");
        }
        TriangleMesh Read(TomlValue file) =>
            file.Blame(() => MeshFile.Read(Path.Combine(Folder, file.Text().Replace('\\', '/'))));
        var files = FileList.Items().DistinctBy(file => MeshFile.Identity(file.Text()));
        return [.. files.Select(file => (file.Text(), Read(file)))];
    }
}
