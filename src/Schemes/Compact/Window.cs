namespace Mms.Schemes;

/// <summary>The nodes of a line, of which only those where a stencil fits are free.</summary>
internal sealed class Window : Grid
{
    public Window(RectangularGrid line, Func<int, bool> fits)
    {
        var cells = line.Cells(0);
        FreePositions = [.. Enumerable.Range(1, cells - 1).Where(fits)];
        if (FreePositions.Length == 0)
        {
            throw new InputException($"the stencil fits nowhere on {cells} cells");
        }
        var knownPositions = Enumerable.Range(0, cells + 1).Except(FreePositions);
        int[] positions = [.. FreePositions, .. knownPositions];
        var points = Array.ConvertAll(positions, i => line.Nodes.PointOf(line.IndexOf(i)));
        var weights = Array.ConvertAll(FreePositions, i => line.Nodes.WeightOf(line.IndexOf(i)));
        Nodes = new(1, points, weights);
        NodeAtPosition = [.. Enumerable.Range(0, positions.Length).OrderBy(node => positions[node])];
        Bounds = line.Bounds;
    }

    /// <summary>The position on the line of each free node.</summary>
    public int[] FreePositions { get; }

    /// <summary>The node at each position on the line.</summary>
    public int[] NodeAtPosition { get; }

    public override Space Nodes { get; }

    public override Box Bounds { get; }

    protected override void AddLinks(int node, List<Link> links)
    {
    }
}
