using System.Buffers;
using System.Reflection;
using PureHDF;
using PureHDF.Filters;

namespace Mms.Harness.Formats;

/// <summary>Reads a dataset of HDF5 through PureHDF, which trusts its file and so is held to limits here.</summary>
internal static class HdfDataset
{
    // Deflate packs at best 1032 bytes into one.
    private const int MostGrowth = 1032;

    static HdfDataset() => H5Filter.Register(new BoundedDeflate());

    public static XdmfItem Read(string path, string name, FieldReading reading)
    {
        HdfStream? stream = null;
        try
        {
            stream = new HdfStream(path);
            using var file = H5File.Open(stream, leaveOpen: true);
            if (!file.LinkExists(name) || file.Get(name) is not IH5Dataset dataset)
            {
                throw new InputException($"there is no dataset '{name.Shortened()}'");
            }
            return Read(dataset, stream, reading);
        }
        // PureHDF reports damage by exceptions of any type, and swallows those that arise within a link.
        catch (Exception fault)
        {
            var cause = stream?.Refusal ?? fault.GetBaseException();
            throw cause as InputException ?? new InputException(
                $"'{name.Shortened()}' cannot be read; is this whole HDF5? {cause.Message.Shortened(200)}");
        }
        finally
        {
            stream?.Dispose();
        }
    }

    private static XdmfItem Read(IH5Dataset dataset, HdfStream stream, FieldReading reading)
    {
        var type = TypeOf(dataset.Type);
        var bytes = Bytes(dataset.Space.Dimensions, type);
        var layout = dataset.Layout.Class;
        if (layout == H5DataLayoutClass.VirtualStorage)
        {
            throw new InputException("a virtual dataset is not read");
        }
        if (IsStoredOutside(dataset))
        {
            throw new InputException("a dataset that is stored in another file is not read");
        }
        var isChunked = layout == H5DataLayoutClass.Chunked;
        if (isChunked && HasRoomToGrow(dataset))
        {
            throw new InputException("a dataset in the format of HDF5 1.10 that can grow along a later axis than its "
                + "first is not read; write it with no maxshape, or in the default format");
        }
        var largest = isChunked ? Math.Max(bytes, Bytes(dataset.Layout.Chunks, type)) : bytes;
        Limits.Require(largest, Limits.FieldBytes, "bytes that a dataset unpacks to");
        if (largest > (double)stream.Length * (isChunked ? MostGrowth : 1))
        {
            throw new InputException($"a dataset claims {largest.Show("G10")} bytes, more than the file can hold");
        }
        reading.CountNumbers(bytes / type.Size);
        var dimensions = Array.ConvertAll(dataset.Space.Dimensions, size => FieldArrays.Index(size, "a dimension"));
        stream.Allow((long)bytes);
        var content = new byte[(int)bytes];
        if (content.Length > 0)
        {
            dataset.Read(content);
        }
        return new(type.Decode(content, IsBigEndian(dataset)), dimensions);
    }

    // PureHDF would open that file by itself, wherever it is.
    private static bool IsStoredOutside(IH5Dataset dataset) => Hidden(dataset, "InternalExternalFileList") is not null;

    // PureHDF gives bytes as the file has them.
    private static bool IsBigEndian(IH5Dataset dataset) =>
        $"{Hidden(dataset, "InternalDataType", "BitField", "ByteOrder")}" switch
        {
            "BigEndian" => true,
            "LittleEndian" => false,
            _ => throw new InputException("a dataset in the byte order of the VAX is not read"),
        };

    // Version 4 of the layout numbers chunks within the greatest shape, and PureHDF does so within the present one.
    private static bool HasRoomToGrow(IH5Dataset dataset)
    {
        var (shape, greatest, chunk) = (dataset.Space.Dimensions, dataset.Space.MaxDimensions, dataset.Layout.Chunks);
        ulong Chunks(ulong size, int axis) => size == 0 ? 0 : (size - 1) / chunk[axis] + 1;
        bool HasMore(int axis) => greatest[axis] == ulong.MaxValue
            || (Chunks(greatest[axis], axis) != Chunks(shape[axis], axis)
                && Enumerable.Range(0, axis).Any(earlier => Chunks(shape[earlier], earlier) > 1));

        var isIndexedByPlace = greatest.Count(size => size == ulong.MaxValue) > 1;
        return Hidden(dataset, "InternalDataLayout", "Version") is >= (byte)4
            && !isIndexedByPlace
            && Enumerable.Range(0, greatest.Length).Skip(1).Any(HasMore);
    }

    /// <summary>What PureHDF knows of a dataset and shows to no caller, by a path of properties.</summary>
    private static object? Hidden(IH5Dataset dataset, params string[] path)
    {
        const BindingFlags Any = BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.Public;
        return path.Aggregate<string, object?>(dataset, (owner, name) => (owner?.GetType().GetProperty(name, Any)
            ?? throw new NotSupportedException($"this version of PureHDF does not tell a dataset's {name}"))
            .GetValue(owner));
    }

    private static double Bytes(ulong[] dimensions, StoredNumber type) =>
        dimensions.Aggregate((double)type.Size, (product, size) => product * size);

    private static StoredNumber TypeOf(IH5DataType type) => (type.Class, type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 4 or 8) => new(StoredKind.Real, type.Size),
        (H5DataTypeClass.FixedPoint, 1 or 2 or 4 or 8) =>
            new(type.FixedPoint.IsSigned ? StoredKind.Signed : StoredKind.Unsigned, type.Size),
        _ => throw new InputException($"a dataset of the type {type.Class}, of {type.Size} bytes, is not read"),
    };

    /// <summary>PureHDF's own filter unpacks a chunk however far it grows.</summary>
    private sealed class BoundedDeflate : IH5Filter
    {
        // An earlier filter may have added a checksum or a header.
        private const int Slack = 64;

        private readonly DeflateFilter usual = new();

        public ushort FilterId => usual.FilterId;

        public string Name => usual.Name;

        public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
            usual.GetParameters(chunkDimensions, typeSize, options);

        public Memory<byte> Filter(FilterInfo info)
        {
            if (!info.Flags.HasFlag(H5FilterFlags.Decompress))
            {
                return usual.Filter(info);
            }
            var output = new ArrayBufferWriter<byte>();
            Inflation.Zlib(info.Buffer.Span, info.ChunkSize + Slack, output);
            return output.WrittenSpan.ToArray();
        }
    }
}
