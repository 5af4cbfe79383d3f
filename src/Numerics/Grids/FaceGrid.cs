namespace Mms.Numerics;

/// <summary>
/// The centres of the cell faces that lie across one axis: where a staggered scheme keeps that component of a vector.
/// Faces on the box's sides are boundary nodes, and so is the wall half a cell beside a face.
/// </summary>
public sealed class FaceGrid : Grid
{
    private readonly int across;
    private readonly GridAxis[] axes;
    private readonly double[][] places;
    private readonly Lattice cells;
    private readonly Lattice lattice;
    private readonly int[] nodeAt;
    private readonly int[] latticeIndexOf;

    internal FaceGrid(GridAxis[] axes, int across, Box bounds)
    {
        this.axes = axes;
        this.across = across;
        Bounds = bounds;
        places = [.. axes.Select((axis, a) => a == across ? axis.Vertices : WallsAndCentres(axis))];
        cells = new(axes.Select(axis => axis.Cells));
        lattice = new(places.Select(along => along.Length));
        var all = Enumerable.Range(0, lattice.Total).ToList();
        latticeIndexOf = [.. all.Where(IsInner), .. all.Where(at => !IsInner(at))];
        nodeAt = new int[lattice.Total];
        foreach (var (node, at) in latticeIndexOf.Index())
        {
            nodeAt[at] = node;
        }
        Nodes = new(Dimension, Array.ConvertAll(latticeIndexOf, PointAt), [.. all.Where(IsInner).Select(Volume)]);
    }

    /// <inheritdoc/>
    public override Space Nodes { get; }

    /// <inheritdoc/>
    public override Box Bounds { get; }

    private IEnumerable<int> Axes => Enumerable.Range(0, axes.Length);

    /// <summary>
    /// The two of <see cref="RectangularGrid.CellCentres"/> that an inner face parts, and their distance.
    /// </summary>
    public (int Behind, int Ahead, double Distance) CellsOf(int face)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(face, Nodes.Count);
        var at = latticeIndexOf[face];
        var behind = Axes.Sum(a => (lattice.Position(at, a) - 1) * cells.Stride(a));
        return (behind, behind + cells.Stride(across), Extent(at, across));
    }

    /// <summary>A cell's two faces across this axis, and their distance.</summary>
    public (int Behind, int Ahead, double Distance) FacesOf(int cell)
    {
        var behind = Axes.Sum(a => (cells.Position(cell, a) + (a == across ? 0 : 1)) * lattice.Stride(a));
        return (nodeAt[behind], nodeAt[behind + lattice.Stride(across)],
            axes[across].Step(cells.Position(cell, across)));
    }

    /// <inheritdoc/>
    protected override void AddLinks(int node, List<Link> links)
    {
        var at = latticeIndexOf[node];
        var point = Nodes.PointOf(node);
        foreach (var a in Axes)
        {
            var i = lattice.Position(at, a);
            for (var side = -1; side <= 1; side += 2)
            {
                var wall = a == across ? axes[a].Wall(i, side) : axes[a].Vertices[side < 0 ? i - 1 : i];
                var length = a == across ? axes[a].Step(side < 0 ? i - 1 : i) : (Width(a, i) + Width(a, i + side)) / 2;
                var face = Nodes.WeightOf(node) / Extent(at, a);
                var to = nodeAt[at + side * lattice.Stride(a)];
                links.Add(new(to, point.With(a, wall), default(Point).With(a, side), length, face)
                {
                    ToFace = a == across ? length / 2 : Width(a, i) / 2,
                });
            }
        }
    }

    private static double[] WallsAndCentres(GridAxis axis) =>
        [axis.Vertices[0], .. Enumerable.Range(0, axis.Cells).Select(axis.Centre), axis.Vertices[^1]];

    // That of the cell at a place along another axis. The walls at its ends have none.
    private double Width(int axis, int place) =>
        place > 0 && place <= axes[axis].Cells ? axes[axis].Step(place - 1) : 0;

    private double Extent(int at, int axis) =>
        axis == across ? axes[axis].VertexExtent(lattice.Position(at, axis)) : Width(axis, lattice.Position(at, axis));

    private double Volume(int at) => Axes.Aggregate(1.0, (volume, axis) => volume * Extent(at, axis));

    private bool IsInner(int at) => Axes.All(a => lattice.Position(at, a) is > 0 and var i && i < places[a].Length - 1);

    private Point PointAt(int at) =>
        Axes.Aggregate(default(Point), (point, a) => point.With(a, places[a][lattice.Position(at, a)]));
}
