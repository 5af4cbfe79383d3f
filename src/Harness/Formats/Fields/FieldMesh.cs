namespace Mms.Harness.Formats;

/// <summary>The shape of a cell. Its corners come first among its points, in VTK's order.</summary>
internal enum CellShape : byte { Line, Triangle, Quadrilateral, Polygon, Tetrahedron, Hexahedron, Wedge, Pyramid }

/// <summary>The values of one field, component by component at each point or cell.</summary>
internal sealed record FieldArray(int Components, double[] Values)
{
    /// <summary>Whether the file keeps them in single precision.</summary>
    public bool IsSingle { get; init; }

    /// <summary>The most significant digits that any is printed with; null in a binary file.</summary>
    public int? Digits { get; init; }
}

/// <summary>
/// A solver's mesh with its fields at one time, from any format. Pieces are joined, ghost cells are left out, and so
/// are points that no cell uses. A point that several pieces or cells repeat may be here more than once.
/// </summary>
/// <param name="Points">Three coordinates for each point.</param>
/// <param name="Shapes">The shape of each cell. Pixels and voxels are given as quadrilaterals and hexahedra.</param>
/// <param name="Starts">
/// Where each cell's points start in <paramref name="Nodes"/>, and last where they all end.
/// </param>
/// <param name="Nodes">
/// The points of the cells. Those of a cell of degree 2 are in the order of VTK's quadratic, biquadratic and
/// triquadratic cells; their count tells the degree.
/// </param>
internal sealed record FieldMesh(FieldArray Points, CellShape[] Shapes, int[] Starts, int[] Nodes)
{
    public OrderedDictionary<string, FieldArray> PointData { get; init; } = [];

    public OrderedDictionary<string, FieldArray> CellData { get; init; } = [];

    /// <summary>Null if the file states none.</summary>
    public double? Time { get; init; }

    public int PointCount => Points.Values.Length / 3;

    public Point PointAt(int index) =>
        new(Points.Values[3 * index], Points.Values[3 * index + 1], Points.Values[3 * index + 2]);

    public ReadOnlySpan<int> NodesOf(int cell) => Nodes.AsSpan(Starts[cell]..Starts[cell + 1]);
}
