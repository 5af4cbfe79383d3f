using System.Xml.Linq;

namespace Mms.Harness.Formats;

/// <summary>The cells of an unstructured Topology. XDMF orders their nodes as VTK's quadratic cells do.</summary>
internal static class XdmfCells
{
    private const int Stated = 0;

    private static readonly Kind[] Kinds =
    [
        new(0x01, VtkCellTypes.PolyVertex, Stated, "POLYVERTEX"),
        new(0x02, VtkCellTypes.PolyLine, Stated, "POLYLINE"),
        new(0x03, VtkCellTypes.Polygon, Stated, "POLYGON"),
        new(0x04, VtkCellTypes.Triangle, 3, "TRIANGLE"),
        new(0x05, VtkCellTypes.Quadrilateral, 4, "QUADRILATERAL"),
        new(0x06, 10, 4, "TETRAHEDRON"),
        new(0x07, 14, 5, "PYRAMID"),
        new(0x08, 13, 6, "WEDGE"),
        new(0x09, VtkCellTypes.Hexahedron, 8, "HEXAHEDRON"),
        new(0x22, 21, 3, "EDGE_3"),
        new(0x23, 28, 9, "QUADRILATERAL_9", "QUAD_9"),
        new(0x24, 22, 6, "TRIANGLE_6", "TRI_6"),
        new(0x25, 23, 8, "QUADRILATERAL_8", "QUAD_8"),
        new(0x26, 24, 10, "TETRAHEDRON_10", "TET_10"),
        new(0x27, 27, 13, "PYRAMID_13"),
        new(0x28, 26, 15, "WEDGE_15"),
        new(0x29, 32, 18, "WEDGE_18"),
        new(0x30, 25, 20, "HEXAHEDRON_20", "HEX_20"),
        new(0x32, 29, 27, "HEXAHEDRON_27", "HEX_27"),
    ];

    private static readonly Dictionary<int, Kind> ByCode = Kinds.ToDictionary(kind => kind.Code);

    public static StoredCells Read(XElement topology, string type, XdmfData data)
    {
        if (topology.Optional("Order") is not null)
        {
            throw new InputException("a <Topology> with an Order of its own is not read");
        }
        var cells = type == "MIXED" ? Mixed(data.Of(topology)) : Alike(topology, type, data);
        var count = cells.Types.Length;
        var claimed = topology.CountOf("NumberOfElements", count.Show());
        if (claimed != count)
        {
            throw new InputException($"<Topology> claims {claimed} cells, and has {count}");
        }
        var first = topology.CountOf("BaseOffset", "0");
        return first == 0 ? cells : cells with { Nodes = Array.ConvertAll(cells.Nodes, node => node - first) };
    }

    private static InputException Unknown(string type) =>
        new($"unknown cell type {type.Shortened()}; polyhedra and cells of a degree higher than 2 are not read");

    private static StoredCells Alike(XElement topology, string type, XdmfData data)
    {
        var kind = Array.Find(Kinds, kind => kind.Names.Contains(type)) ?? throw Unknown(type);
        var (array, dimensions) = data.Of(topology);
        var row = dimensions is [_, var width] ? width : 1;
        var size = kind.Size == Stated ? topology.CountOf("NodesPerElement", row.Show()) : kind.Size;
        if (size == 0 || array.Values.Length % size != 0)
        {
            throw new InputException($"{array.Values.Length} numbers do not make cells of {size} points");
        }
        if (row > size && topology.Optional("NodesPerElement") == row.Show())
        {
            throw Unknown($"{type} with {row} points");
        }
        return StoredCells.Alike(kind.VtkType, size, array.Indices("<Topology>"));
    }

    // Each cell is its code, then its number of points if the code leaves that open, and then the points.
    private static StoredCells Mixed(XdmfItem item)
    {
        List<int> types = [];
        List<int> starts = [0];
        List<int> nodes = [];
        var rest = item.Array.Indices("<Topology>").AsSpan();
        while (!rest.IsEmpty)
        {
            var code = rest[0];
            var kind = ByCode.GetValueOrDefault(code) ?? throw Unknown(code.Show());
            var heading = kind.Size == Stated ? 2 : 1;
            var size = kind.Size == Stated && rest.Length > 1 ? rest[1] : kind.Size;
            if (size > rest.Length - heading)
            {
                throw new InputException("a mixed <Topology> ends within a cell");
            }
            types.Add(kind.VtkType);
            nodes.AddRange(rest.Slice(heading, size));
            starts.Add(nodes.Count);
            rest = rest[(heading + size)..];
        }
        return new([.. types], [.. starts], [.. nodes]);
    }

    private sealed record Kind(int Code, int VtkType, int Size, params string[] Names);
}
