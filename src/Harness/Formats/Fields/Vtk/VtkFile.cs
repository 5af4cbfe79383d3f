using System.Xml.Linq;

namespace Mms.Harness.Formats;

/// <summary>A VTK file of any kind, with the files that it lists. Its content tells the kind.</summary>
internal static class VtkFile
{
    public static IReadOnlyList<FieldMesh> Read(string path)
    {
        var reading = new FieldReading();
        return reading.Within(path, () => MeshParts.Gather(Parts(path, reading), reading));
    }

    public static bool IsTime(string? name) => name?.ToUpperInvariant() is "TIMEVALUE" or "TIME";

    private static List<FieldMesh> Parts(string path, FieldReading reading)
    {
        var bytes = reading.Bytes(path);
        if (bytes.Length == 0)
        {
            throw new InputException("the file is empty");
        }

        // An editor, or a redirection in PowerShell, leaves a byte-order mark. XML declares its own encoding.
        if (bytes is [0xEF, 0xBB, 0xBF, (byte)'#', ..] or [0xFF, 0xFE, (byte)'#', ..] or [0xFE, 0xFF, 0, (byte)'#', ..])
        {
            bytes = System.Text.Encoding.UTF8.GetBytes(Files.Decode(bytes));
        }
        if (bytes.AsSpan().TrimStart(" \t\r\n"u8) is [(byte)'#', ..])
        {
            return new LegacyVtk(bytes, reading).Read();
        }
        var xml = new VtkXml(bytes, reading);
        var kind = xml.Root.Required("type");
        return kind switch
        {
            "Collection" => LastOfSeries(path, xml.Root.Child(kind), reading),
            "PUnstructuredGrid" or "PPolyData" or "PImageData" or "PRectilinearGrid" or "PStructuredGrid" =>
                Parallel(path, xml, xml.Root.Child(kind), reading),
            "UnstructuredGrid" or "PolyData" or "ImageData" or "RectilinearGrid" or "StructuredGrid" =>
                Serial(xml, xml.Root.Child(kind), reading),
            _ => throw new InputException($"a VTK file of the type '{kind.Shortened()}' is not read"),
        };
    }

    private static List<FieldMesh> Listed(string path, string reference, FieldReading reading)
    {
        var listed = reading.Locate(path, reference);
        return reading.Within(listed, () => Parts(listed, reading));
    }

    private static List<FieldMesh> LastOfSeries(string path, XElement collection, FieldReading reading)
    {
        static double? TimeOf(XElement entry) =>
            string.IsNullOrEmpty(entry.Optional("timestep")) ? null : entry.NumbersOf("timestep", 1).AsTime();

        var entries = collection.Elements("DataSet").ToList();
        var last = entries.Max(TimeOf);
        var files = entries.Where(entry => TimeOf(entry) == last).Select(entry => entry.Required("file"));
        return At(last, files.Distinct().SelectMany(file => Listed(path, file, reading)));
    }

    private static List<FieldMesh> Parallel(string path, VtkXml xml, XElement grid, FieldReading reading)
    {
        var sources = grid.Elements("Piece").Select(piece => piece.Required("Source")).Distinct();
        return Joined(xml, grid, sources.SelectMany(source => Listed(path, source, reading)), reading);
    }

    private static List<FieldMesh> Serial(VtkXml xml, XElement grid, FieldReading reading)
    {
        if (grid.Optional("TimeValues") is not null)
        {
            throw new InputException("several times in one file are not read; write a .pvd series");
        }
        var readers = grid.Elements("Piece").Select(piece => new VtkXmlPiece(xml, grid, piece, reading)).ToList();
        var pieces = readers.Select(reader => reader.Read());
        if (readers.Count > 1 && grid.Name.LocalName is "StructuredGrid" or "RectilinearGrid" or "ImageData"
            && grid.Optional("WholeExtent") is not null)
        {
            var placed = readers.ConvertAll(reader => (reader.Extent, Piece: reader.Read()));
            var whole = AbuttingPieces.Joined(grid.NumbersOf("WholeExtent", 6).Values, placed, reading);
            pieces = whole is null ? placed.Select(one => one.Piece) : [whole];
        }
        return Joined(xml, grid, pieces.Select(piece => piece.ToMesh()), reading);
    }

    private static List<FieldMesh> Joined(
        VtkXml xml, XElement grid, IEnumerable<FieldMesh> pieces, FieldReading reading)
    {
        var all = pieces.ToList();
        if (all.Count > 1 && grid.Optional("WholeExtent") is not null)
        {
            var whole = StoredLattice.OfExtent(grid.NumbersOf("WholeExtent", 6).Values, reading);
            if (all.Sum(piece => (long)piece.Shapes.Length) > whole.CellCount)
            {
                throw new InputException("the pieces overlap, and no vtkGhostType says which cells are ghosts");
            }
        }
        var time = grid.Elements("FieldData").Elements("DataArray")
            .FirstOrDefault(array => IsTime(array.Optional("Name")) && VtkXml.IsNumeric(array));
        return At(time is null ? null : xml.Array(time).AsTime(), MeshJoin.Of(all));
    }

    private static List<FieldMesh> At(double? time, IEnumerable<FieldMesh> meshes) =>
        [.. meshes.Select(mesh => mesh with { Time = time ?? mesh.Time })];
}
