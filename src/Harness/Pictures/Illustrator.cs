using Mms.Harness.Discrete;
using Mms.Harness.Measuring;
using Mms.Harness.Results;

namespace Mms.Harness.Pictures;

/// <summary>Keeps, as the levels go by, the best one for each picture, and draws only those.</summary>
internal sealed class Illustrator
{
    private const int MostNodesMapped = 20_000;
    private const int MostNodesMarked = 300_000;
    private const int MostNodesInMesh = 300;
    private const int MostNodesInOnlyMesh = 5000;
    private const double GreatestErrorDrawn = 1e300;

    private readonly SortedDictionary<string, Func<Figure>> pending = new(StringComparer.Ordinal);

    public void Add(ErrorMeter meter)
    {
        var (name, bounds) = (meter.Level.Rung.Name, meter.Level.Domain.Bounds);
        if (meter.Level.Scheme is { } scheme)
        {
            Add(scheme, meter.NodalErrors);
        }
        else if (SampledErrors.Of(meter) is { } map)
        {
            pending["error"] = () => ErrorMap.Draw(map, bounds, name);
        }
    }

    public void AddMarks(GridSystem level, Finding finding)
    {
        var grid = level.Grid;
        var size = level.Size;
        if (finding.Marks.Count > 0 && size.Nodes <= MostNodesMarked)
        {
            pending["signs"] = () => GridPictures.Marks(grid, size.Cells, finding.Marks);
        }
    }

    public List<Figure> Figures() => [.. pending.Values.Select(draw => draw())];

    private void Add(GridSystem level, double[] error)
    {
        // A pending picture holds only what it draws, so that the rest of the level can be freed.
        var l = level.System.L;
        var bounds = level.Grid.Bounds;
        var name = level.Size.Name;
        var isDrawable = Array.TrueForAll(error, value => Math.Abs(value) < GreatestErrorDrawn);
        if (isDrawable && (level.Space.Count <= MostNodesMapped || level.IsCoarsest))
        {
            pending["error"] = () => ErrorMap.Draw(MappedError.Of(l, error), bounds, name);
        }
        var mostNodes = level.IsCoarsest ? MostNodesInOnlyMesh : MostNodesInMesh;
        if (isDrawable && level.Grid is VoronoiGrid mesh
            && mesh.Nodes.Total <= mostNodes && error.Length >= mesh.Nodes.Count)
        {
            pending["mesh"] = () => GridPictures.Mesh(mesh, error);
        }
        if (level.IsCoarsest)
        {
            AddStencils(level);
        }
    }

    private void AddStencils(GridSystem level)
    {
        foreach (var name in level.System.Parts.Stencils)
        {
            var picture = StencilPicture.Draw(name, level.System[name], level.Grid.Bounds);
            pending[picture.Name] = () => picture;
        }
    }
}
