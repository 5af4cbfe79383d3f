namespace Mms.Numerics;

/// <summary>The cells of a rectangular grid, with a node at the centre of each.</summary>
internal sealed class CellGrid : Grid
{
    private readonly GridAxis[] axes;
    private readonly Lattice cells;
    private readonly Dictionary<(int Cell, int Axis, int Side), int> knownAt = [];

    public CellGrid(GridAxis[] axes, BoxSides sides, Box bounds)
    {
        this.axes = axes;
        Bounds = bounds;
        cells = new(axes.Select(axis => axis.Cells));
        var numbering = new Numbering(Dimension, cells.Total, cells.Total);
        var known = new List<(int Cell, int Axis, int Side)>();
        for (var cell = 0; cell < cells.Total; cell++)
        {
            var faces = new List<BoundaryFace>();
            foreach (var (axis, side) in OuterSides(cell))
            {
                if (sides.PartAt(cell, axis, side) is { } part)
                {
                    faces.Add(FaceAt(cell, axis, side) with { Part = part });
                    continue;
                }
                known.Add((cell, axis, side));
            }
            numbering.AddUnknown(Centre(cell), Volume(cell), faces);
        }
        known.ForEach(face => knownAt[face] = numbering.AddKnown(FaceAt(face.Cell, face.Axis, face.Side).Point));
        Nodes = numbering.ToSpace();
    }

    public override Space Nodes { get; }

    public override Box Bounds { get; }

    internal override (Point Left, Point Right) EndsOfFace(int node, in Link link)
    {
        var across = link.Direction.X != 0 ? 0 : 1;
        return Ends(node, link.Midpoint, across, (int)link.Direction[across]);
    }

    protected override void AddLinks(int node, List<Link> links)
    {
        for (var a = 0; a < axes.Length; a++)
        {
            var axis = axes[a];
            var i = cells.Position(node, a);
            for (var side = -1; side <= 1; side += 2)
            {
                var next = axis.CellBeside(i + (side + 1) / 2, side);
                var to = next < 0 ? knownAt.GetValueOrDefault((node, a, side), -1) : cells.Moved(node, a, next);
                if (to < 0)
                {
                    continue;
                }

                // Both sides of a periodic face take their coefficients at the same end of the box.
                var wall = axis.Vertices[side > 0 && next >= 0 ? next : i + (side + 1) / 2];
                var area = Nodes.WeightOf(node) / axis.CellExtent(i) * axis.Factor(wall);
                var near = axis.Step(i) / 2;
                var far = next < 0 ? 0 : axis.Step(next) / 2;
                var direction = default(Point).With(a, side);
                links.Add(new(to, Nodes.PointOf(node).With(a, wall), direction, near + far, area) { ToFace = near });
            }
        }
    }

    private IEnumerable<(int Axis, int Side)> OuterSides(int cell)
    {
        for (var axis = 0; axis < axes.Length; axis++)
        {
            for (var side = -1; side <= 1; side += 2)
            {
                if (axes[axis].CellBeside(cells.Position(cell, axis) + (side + 1) / 2, side) < 0)
                {
                    yield return (axis, side);
                }
            }
        }
    }

    private Point Centre(int cell) => Enumerable.Range(0, axes.Length)
        .Aggregate(default(Point), (point, axis) => point.With(axis, axes[axis].Centre(cells.Position(cell, axis))));

    private double Volume(int cell) => Enumerable.Range(0, axes.Length)
        .Aggregate(1.0, (volume, axis) => volume * axes[axis].CellExtent(cells.Position(cell, axis)));

    private BoundaryFace FaceAt(int cell, int axis, int side)
    {
        var i = cells.Position(cell, axis);
        var wall = axes[axis].Vertices[side < 0 ? 0 : ^1];
        var point = Centre(cell).With(axis, wall);
        return new()
        {
            Point = point,
            Normal = default(Point).With(axis, side),
            Area = Volume(cell) / axes[axis].CellExtent(i) * axes[axis].Factor(wall),
            Distance = axes[axis].Step(i) / 2,
            Ends = axes.Length == 2 ? Ends(cell, point, axis, side) : default,
        };
    }

    private (Point Left, Point Right) Ends(int cell, Point point, int across, int side)
    {
        var x = axes[1 - across].Vertices;
        var i = cells.Position(cell, 1 - across);
        return BoxSides.EndsOf(point, across, side, x[i], x[i + 1]);
    }
}
