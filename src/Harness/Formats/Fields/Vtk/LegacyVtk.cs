namespace Mms.Harness.Formats;

/// <summary>A legacy VTK file, of a version up to 5.1.</summary>
internal sealed class LegacyVtk
{
    private const string Banner = "# vtk DataFile Version";

    private static readonly Version Newest = new(5, 1);
    private static readonly string[] Datasets =
        ["UNSTRUCTURED_GRID", "POLYDATA", "STRUCTURED_POINTS", "RECTILINEAR_GRID", "STRUCTURED_GRID"];

    // In the order in which cell data count them.
    private static readonly (string Name, int Type)[] PolygonalSections =
    [
        ("VERTICES", VtkCellTypes.PolyVertex),
        ("LINES", VtkCellTypes.PolyLine),
        ("POLYGONS", VtkCellTypes.Polygon),
        ("TRIANGLE_STRIPS", VtkCellTypes.TriangleStrip),
    ];

    private readonly Dictionary<string, FieldArray> geometry = [];
    private readonly Dictionary<string, (int[] Starts, int[] Nodes)> cells = [];
    private readonly TextCursor text;
    private readonly FieldReading reading;
    private readonly LegacyArrays arrays;
    private readonly Version version;

    public LegacyVtk(byte[] bytes, FieldReading reading)
    {
        this.reading = reading;
        text = new(bytes);
        version = VersionOf(text.IsAtEnd ? "" : text.Line());
        // The second line is a title.
        text.Line();
        var isBinary = text.Accept("BINARY");
        if (!(isBinary || text.Accept("ASCII")) || !text.Accept("DATASET"))
        {
            throw new InputException("the title must be followed by ASCII or BINARY, and then by DATASET");
        }
        arrays = new(text, isBinary, reading);
    }

    public List<FieldMesh> Read()
    {
        var dataset = text.Word("DATASET").ToUpperInvariant();
        if (!Datasets.Contains(dataset))
        {
            throw new InputException(Wording.Unknown("dataset", dataset, Datasets));
        }
        var data = new LegacyFields(text, arrays);
        while (!text.IsAtEnd)
        {
            ReadSection(text.Word("a section").ToUpperInvariant(), data);
        }
        return MeshJoin.Of([Piece(dataset, data.Fields).ToMesh() with { Time = data.Time }]);
    }

    private static Version VersionOf(string line)
    {
        if (!line.StartsWith(Banner, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"this is not a VTK file: it does not start with '{Banner}'");
        }
        var stated = line[Banner.Length..].Trim();
        if (!Version.TryParse(stated.Contains('.') ? stated : $"{stated}.0", out var version) || version > Newest)
        {
            throw new InputException($"version '{stated.Shortened()}' is not read; those up to {Newest} are");
        }
        return version;
    }

    private void ReadSection(string keyword, LegacyFields data)
    {
        switch (keyword)
        {
            case "DIMENSIONS" or "ORIGIN" or "SPACING":
                geometry[keyword] = text.Array(3, keyword);
                break;
            case "ASPECT_RATIO":
                geometry["SPACING"] = text.Array(3, keyword);
                break;
            case "EXTENT":
                geometry[keyword] = text.Array(6, keyword);
                break;
            case "DIRECTION":
                geometry[keyword] = text.Array(9, keyword);
                break;
            case "POINTS" or "X_COORDINATES" or "Y_COORDINATES" or "Z_COORDINATES":
                var count = text.Count(keyword);
                geometry[keyword] = arrays.Numbers(arrays.Type(keyword), count, keyword == "POINTS" ? 3 : 1, keyword);
                break;
            case "CELL_TYPES":
                var types = text.Count(keyword);
                arrays.EndHeading();
                geometry[keyword] = arrays.Numbers("int", types, 1, keyword);
                break;
            case "CELLS" or "VERTICES" or "LINES" or "POLYGONS" or "TRIANGLE_STRIPS":
                cells[keyword] = ReadCells(keyword);
                break;
            default:
                data.Read(keyword);
                break;
        }
    }

    private (int[] Starts, int[] Nodes) ReadCells(string keyword)
    {
        var count = text.Count(keyword);
        var size = text.Count(keyword);
        arrays.EndHeading();
        if (!text.Accept("OFFSETS"))
        {
            return Unpacked(arrays.Indices("int", size, keyword), count, keyword);
        }
        var starts = arrays.Indices(arrays.Type("OFFSETS"), count, "OFFSETS");
        if (!text.Accept("CONNECTIVITY"))
        {
            throw new InputException("OFFSETS must be followed by CONNECTIVITY; the file may be truncated");
        }
        return (count == 0 ? [0] : starts, arrays.Indices(arrays.Type("CONNECTIVITY"), size, "CONNECTIVITY"));
    }

    // Before version 5, each cell is its number of points and then the points.
    private static (int[] Starts, int[] Nodes) Unpacked(int[] list, int count, string keyword)
    {
        List<int> starts = [0];
        List<int> nodes = new(list.Length);
        var rest = list.AsSpan();
        while (!rest.IsEmpty && rest[0] < rest.Length)
        {
            nodes.AddRange(rest.Slice(1, rest[0]));
            starts.Add(nodes.Count);
            rest = rest[(1 + rest[0])..];
        }
        if (!rest.IsEmpty || starts.Count - 1 != count)
        {
            throw new InputException($"{keyword} claims {count} cells, and its {list.Length} numbers do not make them");
        }
        return ([.. starts], [.. nodes]);
    }

    private StoredPiece Piece(string dataset, StoredFields fields) => dataset switch
    {
        "UNSTRUCTURED_GRID" => new(Needed("POINTS"), Unstructured(), fields) { HasOldHexahedra = version < Newest },
        "POLYDATA" => new(Needed("POINTS"), Polygonal(), fields),
        "STRUCTURED_GRID" => Lattice().Curvilinear(Needed("POINTS"), fields),
        "RECTILINEAR_GRID" => Lattice().Rectilinear([.. "XYZ".Select(axis => Needed($"{axis}_COORDINATES"))], fields),
        _ => Lattice().Uniform(
            geometry.GetValueOrDefault("ORIGIN", new(1, [0, 0, 0])),
            geometry.GetValueOrDefault("SPACING", new(1, [1, 1, 1])),
            fields,
            geometry.GetValueOrDefault("EXTENT")?.Values,
            geometry.GetValueOrDefault("DIRECTION")?.Values),
    };

    private StoredCells Unstructured() => cells.TryGetValue("CELLS", out var list)
        ? new(Needed("CELL_TYPES").Indices("CELL_TYPES"), list.Starts, list.Nodes)
        : new([], [0], []);

    private StoredCells Polygonal() => StoredCells.Polygonal(
        from section in PolygonalSections
        where cells.ContainsKey(section.Name)
        select (section.Type, cells[section.Name].Starts, cells[section.Name].Nodes));

    private StoredLattice Lattice() => geometry.TryGetValue("EXTENT", out var extent)
        ? StoredLattice.OfExtent(extent.Values, reading)
        : new(Needed("DIMENSIONS").Indices("DIMENSIONS"), reading);

    private FieldArray Needed(string keyword) =>
        geometry.GetValueOrDefault(keyword) ?? throw new InputException($"there is no {keyword}; is it truncated?");
}
