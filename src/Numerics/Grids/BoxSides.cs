namespace Mms.Numerics;

/// <summary>The condition on each face that a rectangular grid's cells have on the sides of its box.</summary>
internal sealed class BoxSides
{
    private readonly GridAxis[] axes;
    private readonly Lattice cells;
    private readonly Dictionary<(int Cell, int Axis, int Side), int> fluxParts = [];

    public BoxSides(GridAxis[] axes, Box bounds, GridLayout? layout)
    {
        this.axes = axes;
        cells = new(axes.Select(axis => axis.Cells));
        if (layout is null)
        {
            return;
        }
        var faces = Faces().ToList();
        var parts = layout.FluxParts(bounds, faces.ConvertAll(Patch));
        foreach (var (face, part) in faces.Zip(parts))
        {
            if (part is { } flux)
            {
                fluxParts[face] = flux;
            }
        }
    }

    /// <summary>The flux condition on a cell's face at side −1 or +1 of an axis; null for Dirichlet data.</summary>
    public int? PartAt(int cell, int axis, int side) =>
        fluxParts.TryGetValue((cell, axis, side), out var part) ? part : null;

    /// <summary>
    /// The faces of the vertex at these positions, one for each side and condition. Null if it touches Dirichlet data.
    /// </summary>
    public List<BoundaryFace>? FacesOfVertex(int[] vertex, Point point)
    {
        var faces = new List<BoundaryFace>();
        foreach (var (axis, side) in Ends().Where(end => axes[end.Axis].CellBeside(vertex[end.Axis], end.Side) < 0))
        {
            var quarters = Quarters(vertex, axis, side).ToList();
            if (quarters.Exists(quarter => quarter.Part is null))
            {
                return null;
            }
            faces.AddRange(quarters.GroupBy(quarter => quarter.Part ?? 0).Select(alike => new BoundaryFace
            {
                Point = point,
                Normal = default(Point).With(axis, side),
                Area = alike.Sum(quarter => quarter.Area),
                Part = alike.Key,
                Ends = EndsOf(point, axis, side, alike.Min(quarter => quarter.From), alike.Max(quarter => quarter.To)),
            }));
        }
        return faces;
    }

    /// <summary>In 2D, the ends of a face across an axis, which runs from and to these coordinates.</summary>
    public static (Point Left, Point Right) EndsOf(Point point, int axis, int side, double from, double to)
    {
        var (low, high) = (point.With(1 - axis, from), point.With(1 - axis, to));
        return (axis == 0) == (side > 0) ? (high, low) : (low, high);
    }

    private IEnumerable<(int Axis, int Side)> Ends() =>
        from axis in Enumerable.Range(0, axes.Length)
        from side in (int[])[-1, 1]
        select (axis, side);

    private IEnumerable<(int Cell, int Axis, int Side)> Faces() =>
        from end in Ends()
        let last = end.Side < 0 ? 0 : axes[end.Axis].Cells - 1
        from cell in Enumerable.Range(0, cells.Total)
        where cells.Position(cell, end.Axis) == last
        select (cell, end.Axis, end.Side);

    private BoundaryPatch Patch((int Cell, int Axis, int Side) face)
    {
        var centre = default(Point);
        for (var axis = 0; axis < axes.Length; axis++)
        {
            centre = centre.With(axis, axes[axis].Centre(cells.Position(face.Cell, axis)));
        }
        var wall = axes[face.Axis].Vertices[face.Side < 0 ? 0 : ^1];
        return new(centre.With(face.Axis, wall), default(Point).With(face.Axis, face.Side), []);
    }

    // A vertex on a side shares in the face of each cell around it: a half in 2D, a quarter in 3D.
    private IEnumerable<Quarter> Quarters(int[] vertex, int across, int side)
    {
        var wall = axes[across].Vertices[vertex[across]];
        var firstCell = axes[across].CellBeside(vertex[across], -side) * cells.Stride(across);
        List<Quarter> quarters = [new(firstCell, axes[across].Factor(wall))];
        foreach (var along in Enumerable.Range(0, axes.Length).Where(axis => axis != across))
        {
            var (axis, i) = (axes[along], vertex[along]);
            quarters =
            [
                .. from quarter in quarters
                   from half in (int[])[-1, 1]
                   where axis.CellBeside(i, half) >= 0
                   let cell = quarter.Cell + axis.CellBeside(i, half) * cells.Stride(along)
                   select new Quarter(cell, quarter.Area * axis.HalfExtent(i, half))
                   {
                       From = Math.Min(axis.Vertices[i], axis.Wall(i, half)),
                       To = Math.Max(axis.Vertices[i], axis.Wall(i, half)),
                   },
            ];
        }
        return quarters.Select(quarter => quarter with { Part = PartAt(quarter.Cell, across, side) });
    }

    private sealed record Quarter(int Cell, double Area)
    {
        public int? Part { get; init; }

        public double From { get; init; }

        public double To { get; init; }
    }
}
