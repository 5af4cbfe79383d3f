using System.Xml.Linq;

namespace Mms.Harness.Formats;

/// <summary>One Piece of one of VTK's XML files.</summary>
internal sealed class VtkXmlPiece(VtkXml xml, XElement grid, XElement piece, FieldReading reading)
{
    // In the order in which cell data count them.
    private static readonly (string Name, int Type)[] PolygonalSections =
    [
        ("Verts", VtkCellTypes.PolyVertex),
        ("Lines", VtkCellTypes.PolyLine),
        ("Polys", VtkCellTypes.Polygon),
        ("Strips", VtkCellTypes.TriangleStrip),
    ];

    public double[] Extent => piece.NumbersOf("Extent", 6).Values;

    public StoredPiece Read() => grid.Name.LocalName switch
    {
        "UnstructuredGrid" => new(CountedPoints(), Cells(), Fields()) { HasOldHexahedra = xml.HasOldHexahedra },
        "PolyData" => new(CountedPoints(), StoredCells.Polygonal(PolygonalSections.Select(Section)), Fields()),
        _ => Structured(StoredLattice.OfExtent(Extent, reading)),
    };

    private StoredPiece Structured(StoredLattice lattice)
    {
        if (lattice.PointCount == 0)
        {
            return lattice.Curvilinear(new(3, []), new());
        }
        switch (grid.Name.LocalName)
        {
            case "StructuredGrid":
                return lattice.Curvilinear(Points(), Fields());
            case "RectilinearGrid":
                var axes = piece.Child("Coordinates").Elements("DataArray").Select(xml.Array).ToArray();
                return axes.Length == 3
                    ? lattice.Rectilinear(axes, Fields())
                    : throw new InputException($"<Coordinates> has {axes.Length} arrays, and 3 are needed");
            default:
                var origin = grid.NumbersOf("Origin", 3, "0 0 0");
                var spacing = grid.NumbersOf("Spacing", 3, "1 1 1");
                var direction = grid.NumbersOf("Direction", 9, "1 0 0 0 1 0 0 0 1");
                return lattice.Uniform(origin, spacing, Fields(), Extent, direction.Values);
        }
    }

    private FieldArray Points() => xml.Array(piece.Child("Points").Child("DataArray"));

    private FieldArray CountedPoints()
    {
        var count = piece.CountOf("NumberOfPoints");
        return count == 0 ? new(3, []) : Points().WithTuples(count, "the array of points");
    }

    private StoredCells Cells()
    {
        var count = piece.CountOf("NumberOfCells");
        if (count == 0)
        {
            return new([], [0], []);
        }
        var cells = piece.Child("Cells");
        int[] starts = [0, .. Indices(cells, "offsets", count)];
        return new(Indices(cells, "types", count), starts, Indices(cells, "connectivity"));
    }

    private (int Type, int[] Starts, int[] Nodes) Section((string Name, int Type) section)
    {
        var count = piece.CountOf($"NumberOf{section.Name}", "0");
        if (count == 0)
        {
            return (section.Type, [0], []);
        }
        var cells = piece.Child(section.Name);
        return (section.Type, [0, .. Indices(cells, "offsets", count)], Indices(cells, "connectivity"));
    }

    private int[] Indices(XElement cells, string name, int? count = null)
    {
        var element = cells.Elements("DataArray").FirstOrDefault(array => array.Optional("Name") == name)
            ?? throw new InputException($"<{cells.Name}> lacks the array '{name}'");
        var array = xml.Array(element) with { Components = 1 };
        var what = $"the array '{name}'";
        return array.WithTuples(count ?? array.Values.Length, what).Indices(what);
    }

    private StoredFields Fields()
    {
        var fields = new StoredFields();
        Fill(fields.OnPoints, "PointData");
        Fill(fields.OnCells, "CellData");
        return fields;
    }

    private void Fill(OrderedDictionary<string, FieldArray> fields, string section)
    {
        foreach (var array in piece.Elements(section).Elements("DataArray").Where(VtkXml.IsNumeric))
        {
            if (array.Optional("Name") is { } name)
            {
                fields[name] = xml.Array(array);
            }
        }
    }
}
