namespace Mms.Harness.Formats;

/// <summary>VTK's numbers for the types of cells, in which every reader states its cells.</summary>
internal static class VtkCellTypes
{
    public const int PolyVertex = 2;
    public const int Line = 3;
    public const int PolyLine = 4;
    public const int Triangle = 5;
    public const int TriangleStrip = 6;
    public const int Polygon = 7;
    public const int Pixel = 8;
    public const int Quadrilateral = 9;
    public const int Voxel = 11;
    public const int Hexahedron = 12;
    public const int Polyhedron = 42;
    public const int LagrangeHexahedron = 72;

    private const int FirstLagrange = 68;
    private const int LastLagrange = 74;
    private const int CubicLine = 35;

    // At degree 2, the Lagrange cells of VTK 9 order their nodes as the quadratic cells with as many do.
    private static readonly Dictionary<int, (CellShape Shape, int[] Sizes)> Known = new()
    {
        [Line] = (CellShape.Line, [2]),
        [Triangle] = (CellShape.Triangle, [3]),
        [Pixel] = (CellShape.Quadrilateral, [4]),
        [Quadrilateral] = (CellShape.Quadrilateral, [4]),
        [10] = (CellShape.Tetrahedron, [4]),
        [Voxel] = (CellShape.Hexahedron, [8]),
        [Hexahedron] = (CellShape.Hexahedron, [8]),
        [13] = (CellShape.Wedge, [6]),
        [14] = (CellShape.Pyramid, [5]),
        [21] = (CellShape.Line, [3]),
        [22] = (CellShape.Triangle, [6]),
        [23] = (CellShape.Quadrilateral, [8]),
        [24] = (CellShape.Tetrahedron, [10]),
        [25] = (CellShape.Hexahedron, [20]),
        [26] = (CellShape.Wedge, [15]),
        [27] = (CellShape.Pyramid, [13]),
        [28] = (CellShape.Quadrilateral, [9]),
        [29] = (CellShape.Hexahedron, [27]),
        [32] = (CellShape.Wedge, [18]),
        [FirstLagrange] = (CellShape.Line, [2, 3]),
        [69] = (CellShape.Triangle, [3, 6]),
        [70] = (CellShape.Quadrilateral, [4, 9]),
        [71] = (CellShape.Tetrahedron, [4, 10]),
        [LagrangeHexahedron] = (CellShape.Hexahedron, [8, 27]),
        [73] = (CellShape.Wedge, [6, 18]),
        [LastLagrange] = (CellShape.Pyramid, [5]),
    };

    public static CellShape ShapeOf(int type, int size)
    {
        if (type == Polygon && size >= 3)
        {
            Limits.Require(size, Limits.PolygonCorners, "corners of a polygon");
            return CellShape.Polygon;
        }
        if (Known.TryGetValue(type, out var known) && Array.IndexOf(known.Sizes, size) >= 0)
        {
            return known.Shape;
        }
        throw new InputException(Refusal(type, size));
    }

    private static string Refusal(int type, int size) => type switch
    {
        CubicLine or (>= FirstLagrange and <= LastLagrange) =>
            $"a cell of type {type} with {size} points is not of degree 1 or 2, and a higher degree is not read",
        Polyhedron => "general polyhedra (VTK's cell type 42) are not read; have the solver split them",
        _ when type == Polygon || Known.ContainsKey(type) => $"a cell of type {type} cannot have {size} points",
        _ => $"unknown cell type {type}; lines, triangles, quadrilaterals, polygons, tetrahedra, hexahedra, wedges "
            + "and pyramids are read, of degree 1 or 2",
    };
}
