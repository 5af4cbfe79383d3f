namespace Mms.Harness.Formats;

/// <summary>One piece of a mesh as a file has it, with its ghosts and its cells of every dimension.</summary>
internal sealed record StoredPiece(FieldArray Points, StoredCells Cells, StoredFields Fields)
{
    private const string GhostType = "vtkGhostType";

    // The bits of vtkGhostType: a cell that is a duplicate, is refined or is hidden; and a point that is hidden.
    private const int AbsentCell = 1 | 8 | 32;
    private const int HiddenPoint = 2;

    private static readonly string[] GhostLevels = ["vtkGhostLevels", "avtGhostZones"];
    private static readonly string[] Bookkeeping =
        [GhostType, .. GhostLevels, "vtkOriginalPointIds", "vtkOriginalCellIds"];

    /// <summary>Before VTK 9, a Lagrange hexahedron had its last two edges the other way round.</summary>
    public bool HasOldHexahedra { get; init; }

    /// <summary>The piece without ghosts and vertices. <see cref="MeshJoin"/> leaves out the rest.</summary>
    public FieldMesh ToMesh()
    {
        var points = Points.InSpace();
        var pointCount = points.Values.Length / 3;
        Limits.Require(pointCount, Limits.Nodes, "points");
        Cells.Require(pointCount);
        Fields.Require(pointCount, Cells.Types.Length);

        var isAbsent = AbsentCells();
        var cells = new PlainCells(Cells, HasOldHexahedra);
        for (var cell = 0; cell < isAbsent.Length; cell++)
        {
            if (!isAbsent[cell])
            {
                cells.Add(cell);
            }
        }
        return new(points, [.. cells.Shapes], [.. cells.Starts], [.. cells.Nodes])
        {
            PointData = SolversOwn(Fields.OnPoints),
            CellData = SolversOwn(Fields.OnCells).At(cells.Sources),
        };
    }

    private static OrderedDictionary<string, FieldArray> SolversOwn(OrderedDictionary<string, FieldArray> fields) =>
        new(fields.Where(field => !Bookkeeping.Contains(field.Key)));

    private static double[]? Flags(OrderedDictionary<string, FieldArray> fields, string name) =>
        fields.GetValueOrDefault(name) is { Components: 1 } flags ? flags.Values : null;

    private bool[] AbsentCells()
    {
        var types = Flags(Fields.OnCells, GhostType);
        var levels = GhostLevels.Select(name => Flags(Fields.OnCells, name)).FirstOrDefault(flags => flags is not null);
        var pointTypes = Flags(Fields.OnPoints, GhostType);
        var isAbsent = new bool[Cells.Types.Length];
        for (var cell = 0; cell < isAbsent.Length; cell++)
        {
            var isMarked = types is not null && ((int)types[cell] & AbsentCell) != 0;
            var isInGhostLayer = levels is not null && levels[cell] != 0;
            isAbsent[cell] = isMarked || isInGhostLayer || (pointTypes is not null && HasHiddenPoint(cell, pointTypes));
        }
        return isAbsent;
    }

    private bool HasHiddenPoint(int cell, double[] pointTypes)
    {
        foreach (var node in Cells.NodesOf(cell))
        {
            if (((int)pointTypes[node] & HiddenPoint) != 0)
            {
                return true;
            }
        }
        return false;
    }
}
