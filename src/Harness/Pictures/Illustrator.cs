using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Pictures;

/// <summary>Keeps, as the levels go by, the best one for each picture, and draws only those.</summary>
internal sealed class Illustrator
{
    private const int MostNodesMapped = 20_000;
    private const int MostNodesMarked = 300_000;
    private const int MostNodesInMesh = 300;
    private const int MostNodesInOnlyMesh = 5000;

    private readonly SortedDictionary<string, Func<Figure>> pending = new(StringComparer.Ordinal);

    public void Add(GridLevel level)
    {
        var grid = level.Grid;
        var (l, error, bounds, cells) = (level.System.L, level.Solution.Error, grid.Bounds, level.Size.Cells);
        if (level.Space.Count <= MostNodesMapped || level.IsCoarsest)
        {
            pending["error"] = () => ErrorMap.Draw(l, error, bounds, cells);
        }
        if (grid is VoronoiGrid mesh && mesh.Nodes.Total <= (level.IsCoarsest ? MostNodesInOnlyMesh : MostNodesInMesh)
            && error.Length >= mesh.Nodes.Count)
        {
            pending["mesh"] = () => GridPictures.Mesh(mesh, error);
        }
        foreach (var name in level.System.Parts.Stencils.Where(_ => level.IsCoarsest))
        {
            var picture = GridPictures.Stencil(name, level.System[name], bounds);
            pending[picture.Name] = () => picture;
        }
    }

    public void AddMarks(GridLevel level, Finding finding)
    {
        var grid = level.Grid;
        var size = level.Size;
        if (finding.Marks.Count > 0 && size.Nodes <= MostNodesMarked)
        {
            pending["signs"] = () => GridPictures.Marks(grid, size.Cells, finding.Marks);
        }
    }

    public List<Figure> Figures() => [.. pending.Values.Select(draw => draw())];
}
