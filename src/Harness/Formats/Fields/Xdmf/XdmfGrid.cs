using System.Xml.Linq;

namespace Mms.Harness.Formats;

/// <summary>One uniform Grid of XDMF: a topology, a geometry and attributes.</summary>
internal sealed class XdmfGrid(XElement grid, XdmfLinks links, XdmfData data, FieldReading reading)
{
    private static readonly FieldArray Zero = new(1, [0]);

    public StoredPiece Read()
    {
        var topology = Only("Topology");
        var geometry = Only("Geometry");
        var type = topology.Word("Type") ?? topology.Required("TopologyType").ToUpperInvariant();
        var layout = geometry.Word("GeometryType") ?? geometry.Word("Type") ?? "XYZ";
        if (type is "2DSMESH" or "3DSMESH" or "2DRECTMESH" or "3DRECTMESH" or "2DCORECTMESH" or "3DCORECTMESH")
        {
            return Structured(Lattice(topology), geometry, layout);
        }
        var cells = XdmfCells.Read(topology, type, data);
        var points = Points(geometry, layout);
        return new(points, cells, Fields(points.Values.Length / 3, cells.Types.Length));
    }

    private XElement Only(string name) =>
        links.Children(grid, name).FirstOrDefault() ?? throw new InputException($"<Grid> lacks <{name}>");

    private StoredLattice Lattice(XElement topology)
    {
        var text = topology.Optional("Dimensions") ?? topology.Required("NumberOfElements");
        return TextCursor.Parse(text, "Dimensions").Indices("Dimensions") switch
        {
            [var y, var x] => new([x, y, 1], reading),
            [var z, var y, var x] => new([x, y, z], reading),
            _ => throw new InputException($"a structured <Topology> cannot have the dimensions '{text.Shortened()}'"),
        };
    }

    private StoredPiece Structured(StoredLattice lattice, XElement geometry, string layout)
    {
        var fields = Fields(lattice.PointCount, lattice.CellCount);
        switch (layout)
        {
            case "ORIGIN_DXDY" or "ORIGIN_DXDYDZ":
                var items = Arrays(geometry, 2);
                return lattice.Uniform(FastestFirst(items[0]), FastestFirst(items[1]), fields);
            case "VXVY":
                return lattice.Rectilinear([.. Arrays(geometry, 2), Zero], fields);
            case "VXVYVZ":
                return lattice.Rectilinear([.. Arrays(geometry, 3)], fields);
            default:
                return lattice.Curvilinear(Points(geometry, layout), fields);
        }
    }

    // An origin and a spacing are in the order of the dimensions, z y x, as ParaView takes them.
    private static FieldArray FastestFirst(FieldArray vector) => vector.Values switch
    {
        [var y, var x] => vector with { Values = [x, y, 0] },
        [var z, var y, var x] => vector with { Values = [x, y, z] },
        _ => throw new InputException($"an origin or a spacing has {vector.Values.Length} numbers, and needs 2 or 3"),
    };

    private List<FieldArray> Arrays(XElement owner, int count) =>
        data.AllOf(owner, count).ConvertAll(item => item.Array);

    private FieldArray Points(XElement geometry, string layout)
    {
        var points = layout switch
        {
            "X" or "XY" or "XYZ" => data.Of(geometry).Array with { Components = layout.Length },
            "X_Y" => Interleaved(Arrays(geometry, 2)),
            "X_Y_Z" => Interleaved(Arrays(geometry, 3)),
            _ => throw new InputException($"a geometry of the type {layout.Shortened()} does not suit the topology"),
        };
        return points.InSpace();
    }

    private static FieldArray Interleaved(List<FieldArray> axes)
    {
        var count = axes[0].Values.Length;
        var values = new double[axes.Sum(axis => axis.WithTuples(count, "an axis of <Geometry>").Values.Length)];
        for (var i = 0; i < values.Length; i++)
        {
            var (point, axis) = Math.DivRem(i, axes.Count);
            values[i] = axes[axis].Values[point];
        }
        return FieldArrays.MadeOf(axes, axes.Count, values);
    }

    private StoredFields Fields(int points, int cells)
    {
        var fields = new StoredFields();
        foreach (var attribute in links.Children(grid, "Attribute"))
        {
            if (attribute.Word("ItemType") == "FINITEELEMENTFUNCTION")
            {
                throw new InputException("a checkpoint's FiniteElementFunction is not read; write nodal values");
            }
            switch (attribute.Word("Center") ?? "NODE")
            {
                case "NODE":
                    fields.OnPoints[attribute.Required("Name")] = Field(attribute, points);
                    break;
                case "CELL":
                    fields.OnCells[attribute.Required("Name")] = Field(attribute, cells);
                    break;
            }
        }
        return fields;
    }

    // The components are the last dimensions; only a flat array leaves them to be inferred.
    private FieldArray Field(XElement attribute, int tuples)
    {
        var (array, dimensions) = data.Of(attribute);
        var components = Math.Max(1, array.Values.Length / Math.Max(1, tuples));
        var isScalar = (attribute.Word("AttributeType") ?? attribute.Word("Type")) is null or "SCALAR";
        var isShaped = dimensions is [_, .., var last] && last == components;
        return array with { Components = isShaped || !isScalar ? components : 1 };
    }
}
