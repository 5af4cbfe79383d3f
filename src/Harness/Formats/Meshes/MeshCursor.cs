using System.Buffers.Binary;
using System.Text;

namespace Mms.Harness.Formats;

/// <summary>Reads words and numbers from a Gmsh file, whose sections may be text or binary.</summary>
internal sealed class MeshCursor(string path, byte[] bytes)
{
    private const int LongestWord = 400;
    private const long LargestCount = 4L * Limits.Nodes;

    private int at;
    private int line = 1;

    /// <summary>The size in bytes of a count or a tag in binary sections; 0 for text.</summary>
    public int SizeBytes { get; set; }

    public bool IsBigEndian { get; set; }

    public bool IsBinary => SizeBytes > 0;

    public int Line => IsBinary ? 0 : line;

    public InputException Fault(string message) =>
        new(IsBinary ? $"{path}: at byte {at}: {message}" : $"{path}:{line}: {message}");

    /// <summary>Empty at the end of the file.</summary>
    public string Word()
    {
        for (; at < bytes.Length && bytes[at] <= ' '; at++)
        {
            if (bytes[at] == '\n' && at + 1 < bytes.Length)
            {
                line++;
            }
        }
        var start = at;
        while (at < bytes.Length && bytes[at] > ' ' && at - start < LongestWord)
        {
            at++;
        }
        return Encoding.UTF8.GetString(bytes, start, at - start);
    }

    /// <summary>Binary data start right after the end of a line of text.</summary>
    public void EndLine()
    {
        if (!IsBinary)
        {
            return;
        }
        var end = Array.IndexOf(bytes, (byte)'\n', at);
        if (end >= 0)
        {
            at = end + 1;
        }
    }

    public void SkipPast(string marker)
    {
        SkipTo(marker);
        Word();
    }

    public string TextBefore(string marker)
    {
        var start = at;
        SkipTo(marker);
        return Encoding.UTF8.GetString(bytes, start, at - start);
    }

    /// <summary>Passes over numbers that need not be finite, as in the box of an empty entity.</summary>
    public void SkipReals(int count)
    {
        for (var k = 0; k < count; k++)
        {
            if (IsBinary)
            {
                Binary(sizeof(double));
            }
            else
            {
                Word();
            }
        }
    }

    public double TextNumber()
    {
        var word = Word();
        if (Numbers.TryParseFinite(word, out var value))
        {
            return value;
        }
        throw word switch
        {
            "" => Truncated(),
            ['$', ..] => Fault(
                $"the section ends at {word.Shortened()} before all that it announces: "
                + "the file is truncated, or a count is wrong"),
            _ => Fault($"a finite number is needed, not '{word.Shortened()}'"),
        };
    }

    public long TextInteger()
    {
        var value = TextNumber();
        if (!double.IsInteger(value) || Math.Abs(value) >= 1e15)
        {
            throw Fault("a whole number within the limit of 1e15 is needed here");
        }
        return (long)value;
    }

    public long Integer() => IsBinary ? (int)Binary(sizeof(int)) : TextInteger();

    public long Size() => IsBinary ? Binary(SizeBytes) : TextInteger();

    public double Real()
    {
        if (!IsBinary)
        {
            return TextNumber();
        }
        var value = BitConverter.Int64BitsToDouble(Binary(sizeof(double)));
        return double.IsFinite(value) ? value : throw Fault("a coordinate is not finite");
    }

    /// <summary>A count is only ever looped over: nothing is allocated on its word.</summary>
    public long Count(long claimed) => claimed is >= 0 and <= LargestCount
        ? claimed
        : throw Fault($"the count {claimed} is negative or past the limit of {LargestCount}");

    private void SkipTo(string marker)
    {
        var distance = bytes.AsSpan(at).IndexOf(Encoding.UTF8.GetBytes(marker));
        if (distance < 0)
        {
            throw Fault($"the file is truncated: {marker.Shortened()} is missing");
        }
        line += bytes.AsSpan(at, distance).Count((byte)'\n');
        at += distance;
    }

    private long Binary(int size)
    {
        if (at + size > bytes.Length)
        {
            throw Truncated();
        }
        var field = bytes.AsSpan(at, size);
        at += size;
        return (size, IsBigEndian) switch
        {
            (4, false) => BinaryPrimitives.ReadInt32LittleEndian(field),
            (4, true) => BinaryPrimitives.ReadInt32BigEndian(field),
            (_, false) => BinaryPrimitives.ReadInt64LittleEndian(field),
            _ => BinaryPrimitives.ReadInt64BigEndian(field),
        };
    }

    private InputException Truncated() => Fault("the file is truncated: it ends in the middle of a section");
}
