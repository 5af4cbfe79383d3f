using System.Xml.Linq;

namespace Mms.Harness.Formats;

/// <summary>The numbers of a DataItem, and their dimensions with the slowest first.</summary>
internal sealed record XdmfItem(FieldArray Array, int[] Dimensions);

/// <summary>Reads XDMF's DataItem, from the XML, from HDF5 or from a file of raw bytes.</summary>
internal sealed class XdmfData(XdmfLinks links, FieldReading reading)
{
    public XdmfItem Of(XElement owner) => AllOf(owner, 1)[0];

    public List<XdmfItem> AllOf(XElement owner, int count)
    {
        var items = links.Children(owner, "DataItem");
        if (items.Count < count)
        {
            throw new InputException($"<{owner.Name}> has {items.Count} of <DataItem>, and needs {count}");
        }
        return [.. items.Take(count).Select(Read)];
    }

    private static double Product(int[] dimensions) => dimensions.Aggregate(1.0, (product, size) => product * size);

    private static int[]? DimensionsOf(XElement item) =>
        item.Optional("Dimensions") is { } text ? TextCursor.Parse(text, "Dimensions").Indices("Dimensions") : null;

    private XdmfItem Read(XElement item) => (item.Word("ItemType") ?? item.Word("Type")) switch
    {
        null or "UNIFORM" => Uniform(item),
        "HYPERSLAB" => links.Within(item, () => Slab(item)),
        var other => throw new InputException(
            $"a <DataItem> of the type {other.Shortened()} is not read; Uniform and HyperSlab are"),
    };

    private XdmfItem Uniform(XElement item)
    {
        var stated = DimensionsOf(item);
        var (array, stored) = item.Word("Format") switch
        {
            null or "XML" => Text(item),
            "HDF" or "HDF5" => Hdf(item),
            "BINARY" => Raw(item, stated ?? throw new InputException("<DataItem> lacks the attribute Dimensions")),
            var other => throw new InputException(Wording.Unknown("format", other, ["XML", "HDF", "Binary"])),
        };
        var dimensions = stated ?? stored;
        if (Product(dimensions) != array.Values.Length)
        {
            throw new InputException(
                $"a <DataItem> claims {Product(dimensions).Show("G10")} numbers, and has {array.Values.Length}");
        }
        return new(array, dimensions);
    }

    private XdmfItem Text(XElement item)
    {
        var text = item.OwnText();
        reading.CountBytes(text.Length);
        var array = TextCursor.Parse(text, "<DataItem>");
        reading.CountNumbers(array.Values.Length);
        // Writers of doubles often leave the precision out, so only one that is stated counts.
        var isSingle = item.Optional("Precision") == "4" && TypeOf(item).IsSingle;
        return new(array with { IsSingle = isSingle }, [array.Values.Length]);
    }

    private XdmfItem Hdf(XElement item)
    {
        var address = item.OwnText().Trim();
        var rooted = address.LastIndexOf(":/", StringComparison.Ordinal);
        var colon = rooted >= 0 ? rooted : address.LastIndexOf(':');
        if (colon < 0)
        {
            throw new InputException($"'{address.Shortened()}' is not of the form file.h5:/dataset");
        }
        var path = links.Locate(item, address[..colon]);
        return reading.Within(path, () => HdfDataset.Read(path, address[(colon + 1)..], reading));
    }

    private XdmfItem Raw(XElement item, int[] dimensions)
    {
        if (item.Word("Compression") is not (null or "RAW"))
        {
            throw new InputException("compressed binary data are not read; use HDF5");
        }
        var type = TypeOf(item);
        var path = links.Locate(item, item.OwnText().Trim());
        var file = new TextCursor(reading.Bytes(path));
        var what = $"the data in {path}";
        file.Take(item.CountOf("Seek", "0"), what);
        var bytes = file.Take(dimensions.Contains(0) ? 0 : Product(dimensions) * type.Size, what);
        reading.CountNumbers(bytes.Length / Math.Max(1, type.Size));
        return new(type.Decode(bytes, isBigEndian: item.Word("Endian") == "BIG"), dimensions);
    }

    private static StoredNumber TypeOf(XElement item) => (item.Word("NumberType") ?? item.Word("DataType")) switch
    {
        null or "FLOAT" => new(StoredKind.Real, item.CountOf("Precision", "4")),
        "INT" => new(StoredKind.Signed, item.CountOf("Precision", "4")),
        "UINT" => new(StoredKind.Unsigned, item.CountOf("Precision", "4")),
        "CHAR" => new(StoredKind.Signed, 1),
        "UCHAR" => new(StoredKind.Unsigned, 1),
        var other => throw new InputException($"numbers of the type {other.Shortened()} are not read"),
    };

    // The first item has a start, a stride and a count for each dimension of the second.
    private XdmfItem Slab(XElement item)
    {
        var items = AllOf(item, 2);
        var selection = items[0].Array.Indices("a hyperslab");
        var (source, sizes) = items[1];
        var rank = sizes.Length;
        if (selection.Length != 3 * rank)
        {
            throw new InputException($"a hyperslab of {rank} dimensions needs {3 * rank} numbers");
        }
        Limits.Require(rank, Limits.Nesting, "dimensions of a hyperslab");
        List<int> places = [0];
        for (var axis = 0; axis < rank; axis++)
        {
            var (start, stride, count) = (selection[axis], selection[rank + axis], selection[2 * rank + axis]);
            var size = sizes[axis];
            if (count == 0 || stride == 0 || start + (count - 1L) * stride >= size || source.Values.Length == 0)
            {
                throw new InputException("a hyperslab is empty, or reaches past its data");
            }
            var along = Enumerable.Range(0, count).Select(i => start + i * stride).ToArray();
            places = [.. places.SelectMany(_ => along, (outer, inner) => outer * size + inner)];
        }
        reading.CountNumbers(places.Count);
        return new(source.At(places), selection[(2 * rank)..]);
    }
}
