using System.Buffers;
using System.Text;
using System.Xml.Linq;

namespace Mms.Harness.Formats;

/// <summary>One of VTK's XML files, and the arrays in it, however they are encoded.</summary>
internal sealed class VtkXml
{
    private static readonly Dictionary<string, StoredNumber> Types = new()
    {
        ["Int8"] = new(StoredKind.Signed, 1),
        ["Int16"] = new(StoredKind.Signed, 2),
        ["Int32"] = new(StoredKind.Signed, 4),
        ["Int64"] = new(StoredKind.Signed, 8),
        ["UInt8"] = new(StoredKind.Unsigned, 1),
        ["UInt16"] = new(StoredKind.Unsigned, 2),
        ["UInt32"] = new(StoredKind.Unsigned, 4),
        ["UInt64"] = new(StoredKind.Unsigned, 8),
        ["Float32"] = new(StoredKind.Real, 4),
        ["Float64"] = new(StoredKind.Real, 8),
    };

    private readonly FieldReading reading;
    private readonly ReadOnlyMemory<byte> appended;

    public VtkXml(byte[] bytes, FieldReading reading)
    {
        this.reading = reading;
        // Appended data are not XML, so the document is closed at the underscore that starts them.
        var tag = bytes.AsSpan().IndexOf("<AppendedData"u8);
        var mark = tag < 0 ? -1 : System.Array.IndexOf(bytes, (byte)'_', tag);
        appended = mark < 0 ? default : bytes.AsMemory(mark + 1);
        Root = XmlTree.Parse(mark < 0 ? bytes : [.. bytes.AsSpan(..mark), .. "</AppendedData></VTKFile>"u8]);
        if (Root.Name != "VTKFile")
        {
            throw new InputException($"this is not a VTK file: its root is <{Root.Name.LocalName.Shortened()}>");
        }
    }

    public XElement Root { get; }

    public bool HasOldHexahedra =>
        !Version.TryParse(Root.Optional("version"), out var version) || version < new Version(2, 1);

    private bool IsBigEndian => Root.Optional("byte_order") switch
    {
        null or "LittleEndian" => false,
        "BigEndian" => true,
        var other => throw new InputException(Wording.Unknown("byte_order", other, ["LittleEndian", "BigEndian"])),
    };

    private StoredNumber HeaderType => Root.Optional("header_type") switch
    {
        null or "UInt32" => Types["UInt32"],
        "UInt64" => Types["UInt64"],
        var other => throw new InputException(Wording.Unknown("header_type", other, ["UInt32", "UInt64"])),
    };

    public static bool IsNumeric(XElement array) => array.Optional("type") is not ("String" or "Bit");

    public FieldArray Array(XElement array)
    {
        var what = $"the array '{(array.Optional("Name") ?? array.Parent?.Name.LocalName)?.Shortened()}'";
        var typeName = array.Required("type");
        if (!Types.TryGetValue(typeName, out var type))
        {
            throw new InputException($"{what}: {Wording.Unknown("type", typeName, Types.Keys)}");
        }
        var values = array.Optional("format") switch
        {
            null or "ascii" => Text(array, what),
            "binary" => Binary(VtkBytes.Inline(Encoding.UTF8.GetBytes(array.OwnText()), what), type),
            "appended" => Binary(Appended(array, what), type),
            var other => throw new InputException(Wording.Unknown("format", other, ["ascii", "binary", "appended"])),
        };
        // DOLFINx gives a scalar no components, and Firedrake an empty count.
        var isUnstated = string.IsNullOrWhiteSpace(array.Optional("NumberOfComponents"));
        var components = isUnstated ? 1 : Math.Max(1, array.CountOf("NumberOfComponents"));
        return values with { Components = components, IsSingle = type.IsSingle };
    }

    private FieldArray Text(XElement array, string what)
    {
        var values = TextCursor.Parse(array.OwnText(), what);
        reading.CountNumbers(values.Values.Length);
        return values;
    }

    private VtkBytes Appended(XElement array, string what)
    {
        var isBase64 = Root.Child("AppendedData").Required("encoding") switch
        {
            "raw" => false,
            "base64" => true,
            var other => throw new InputException(Wording.Unknown("encoding", other, ["raw", "base64"])),
        };
        var offset = array.CountOf("offset");
        return offset > appended.Length ? throw TextCursor.Truncated(what) : new(appended[offset..], isBase64, what);
    }

    private FieldArray Binary(VtkBytes source, StoredNumber type)
    {
        var compressor = Root.Optional("compressor");
        if (!string.IsNullOrEmpty(compressor))
        {
            return type.Decode(Unpacked(source, compressor, type), IsBigEndian);
        }
        var bytes = source.Take(Header(source, 1)[0]);
        reading.CountNumbers(bytes.Length / type.Size);
        return type.Decode(bytes, IsBigEndian);
    }

    private double[] Header(VtkBytes source, double count) =>
        HeaderType.Decode(source.Take(count * HeaderType.Size), IsBigEndian).Values;

    // The header has the number of blocks, their size, that of the last if it is less, and each one's packed size.
    private ReadOnlySpan<byte> Unpacked(VtkBytes source, string compressor, StoredNumber type)
    {
        Action<ReadOnlySpan<byte>, int, ArrayBufferWriter<byte>> unpack = compressor switch
        {
            "vtkZLibDataCompressor" => Inflation.Zlib,
            "vtkLZ4DataCompressor" => Inflation.Lz4,
            _ => throw new InputException($"the compressor '{compressor.Shortened()}' is not read; use zlib or LZ4"),
        };
        var header = Header(source, 3);
        var packedSizes = Header(source, header[0]);
        double SizeOf(int block) => block == packedSizes.Length - 1 && header[2] > 0 ? header[2] : header[1];
        var total = Enumerable.Range(0, packedSizes.Length).Sum(SizeOf);
        Limits.Require(total, Limits.FieldBytes, $"bytes that {source.What} unpacks to");
        reading.CountNumbers(total / type.Size);

        var output = new ArrayBufferWriter<byte>();
        for (var block = 0; block < packedSizes.Length; block++)
        {
            var size = (int)SizeOf(block);
            var end = output.WrittenCount + size;
            unpack(source.Take(packedSizes[block]), size, output);
            if (output.WrittenCount != end)
            {
                throw new InputException($"a compressed block of {source.What} claims more than it holds");
            }
        }
        return output.WrittenSpan;
    }
}
