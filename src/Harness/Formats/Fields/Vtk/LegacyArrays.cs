namespace Mms.Harness.Formats;

/// <summary>The arrays of a legacy VTK file: text, or big-endian bytes that start on a line of their own.</summary>
internal sealed class LegacyArrays(TextCursor text, bool isBinary, FieldReading reading)
{
    private static readonly Dictionary<string, StoredNumber> Types = new(StringComparer.OrdinalIgnoreCase)
    {
        ["char"] = new(StoredKind.Signed, 1),
        ["signed_char"] = new(StoredKind.Signed, 1),
        ["unsigned_char"] = new(StoredKind.Unsigned, 1),
        ["short"] = new(StoredKind.Signed, 2),
        ["unsigned_short"] = new(StoredKind.Unsigned, 2),
        ["int"] = new(StoredKind.Signed, 4),
        ["unsigned_int"] = new(StoredKind.Unsigned, 4),
        ["long"] = new(StoredKind.Signed, 8),
        ["unsigned_long"] = new(StoredKind.Unsigned, 8),
        ["vtkIdType"] = new(StoredKind.Signed, 4),
        ["vtktypeint8"] = new(StoredKind.Signed, 1),
        ["vtktypeuint8"] = new(StoredKind.Unsigned, 1),
        ["vtktypeint16"] = new(StoredKind.Signed, 2),
        ["vtktypeuint16"] = new(StoredKind.Unsigned, 2),
        ["vtktypeint32"] = new(StoredKind.Signed, 4),
        ["vtktypeuint32"] = new(StoredKind.Unsigned, 4),
        ["vtktypeint64"] = new(StoredKind.Signed, 8),
        ["vtktypeuint64"] = new(StoredKind.Unsigned, 8),
        ["float"] = new(StoredKind.Real, 4),
        ["double"] = new(StoredKind.Real, 8),
    };

    public string ColourType => isBinary ? "unsigned_char" : "float";

    /// <summary>The word that names a type. Binary data start after its line.</summary>
    public string Type(string what)
    {
        var type = text.Word(what);
        EndHeading();
        return type;
    }

    public void EndHeading()
    {
        if (isBinary)
        {
            text.Line();
        }
    }

    public FieldArray Numbers(string typeName, int tuples, int components, string what)
    {
        if (!Types.TryGetValue(typeName, out var type))
        {
            throw new InputException($"{what}: {Wording.Unknown("type", typeName, Types.Keys)}");
        }
        if (components == 0)
        {
            throw new InputException($"{what} has no components");
        }
        var count = (long)tuples * components;
        var array = isBinary ? Binary(type, count, what) : text.Array(count, what);
        reading.CountNumbers(count);
        SkipMetadata(components);
        return array with { Components = components, IsSingle = type.IsSingle };
    }

    public int[] Indices(string type, int count, string what) => Numbers(type, count, 1, what).Indices(what);

    /// <summary>Null for strings and bits, which are passed over.</summary>
    public FieldArray? Field(string type, int tuples, int components, string what)
    {
        var count = (long)tuples * components;
        switch (type.ToUpperInvariant())
        {
            case "STRING" or "UTF8_STRING":
                SkipStrings(count, what);
                break;
            case "BIT" when isBinary:
                text.Take(Math.Ceiling(count / 8.0), what);
                break;
            case "BIT":
                text.Array(count, what);
                break;
            default:
                return Numbers(type, tuples, components, what);
        }
        SkipMetadata(components);
        return null;
    }

    private FieldArray Binary(StoredNumber type, long count, string what)
    {
        var bytes = text.Take((double)count * type.Size, what);
        Limits.Require(count, Limits.FieldNumbers, $"numbers in {what}");
        return type.Decode(bytes, isBigEndian: true);
    }

    private void SkipStrings(long count, string what)
    {
        if (count > text.Remaining)
        {
            throw TextCursor.Truncated(what);
        }
        if (!isBinary)
        {
            SkipLines(1 + count);
            return;
        }
        for (var i = 0; i < count; i++)
        {
            // The two highest bits tell whether the length takes 8, 4, 2 or 1 bytes.
            var first = text.Take(1, what)[0];
            double length = first & 0x3F;
            foreach (var next in text.Take((8 >> (first >> 6)) - 1, what))
            {
                length = 256 * length + next;
            }
            text.Take(length, what);
        }
    }

    // An empty line ends the block, but may also be the name of a component.
    private void SkipMetadata(int components)
    {
        if (!text.Accept("METADATA"))
        {
            return;
        }
        text.Line();
        while (MetadataLine() is { Length: > 0 } line)
        {
            SkipLines(line == "COMPONENT_NAMES" ? components : 0);
        }
    }

    private string MetadataLine() => text.Remaining > 0 ? text.Line() : throw TextCursor.Truncated("METADATA");

    private void SkipLines(long count)
    {
        for (var line = 0L; line < count && text.Remaining > 0; line++)
        {
            text.Line();
        }
    }
}
