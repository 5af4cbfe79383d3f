using System.Buffers.Binary;
using System.Text;

namespace Mms.Harness.Formats;

/// <summary>Reads words and numbers from a Gmsh file, whose sections may be text or binary.</summary>
internal sealed class MeshCursor(string path, byte[] bytes)
{
    private int at;
    private int line = 1;

    /// <summary>The size in bytes of a count or a tag in binary sections; 0 for text.</summary>
    public int SizeBytes { get; set; }

    public bool IsBigEndian { get; set; }

    public int Line => SizeBytes > 0 ? 0 : line;

    public InputException Fault(string message) => new(SizeBytes > 0 ? $"{path}: at byte {at}: {message}" : $"{path}:{line}: {message}");

    /// <summary>Empty at the end of the file.</summary>
    public string Word()
    {
        for (; at < bytes.Length && bytes[at] <= ' '; at++)
        {
            line += bytes[at] == '\n' && at + 1 < bytes.Length ? 1 : 0;
        }
        var start = at;
        while (at < bytes.Length && bytes[at] > ' ' && at - start < 400)
        {
            at++;
        }
        return Encoding.UTF8.GetString(bytes, start, at - start);
    }

    /// <summary>Binary data start right after the end of a line of text.</summary>
    public void EndLine() => at = SizeBytes > 0 && Array.IndexOf(bytes, (byte)'\n', at) is >= 0 and var end ? end + 1 : at;

    public void SkipPast(string marker)
    {
        var distance = bytes.AsSpan(at).IndexOf(Encoding.UTF8.GetBytes(marker));
        line += bytes.AsSpan(at, distance >= 0 ? distance : throw Fault($"the file is truncated: {marker.Shortened()} is missing"))
            .Count((byte)'\n');
        at += distance;
        Word();
    }

    public double TextNumber() => Word() switch
    {
        "" => throw Truncated(),
        var word when Numbers.TryParse(word, out var value) && double.IsFinite(value) && !word.Contains(',') => value,
        ['$', ..] and var word =>
            throw Fault($"the section ends at {word.Shortened()} before all that it announces: the file is truncated, or a count is wrong"),
        var word => throw Fault($"a finite number is needed, not '{word.Shortened()}'"),
    };

    public long TextInteger() => TextNumber() is var value && double.IsInteger(value) && Math.Abs(value) < 1e15
        ? (long)value
        : throw Fault("a whole number within the limit of 1e15 is needed here");

    public long Integer() => SizeBytes == 0 ? TextInteger() : (int)Binary(4);

    public long Size() => SizeBytes == 0 ? TextInteger() : Binary(SizeBytes);

    public double Real() => SizeBytes == 0 ? TextNumber() : BitConverter.Int64BitsToDouble(Binary(8)) is var value
        && double.IsFinite(value) ? value : throw Fault("a coordinate is not finite");

    /// <summary>A count is only ever looped over: nothing is allocated on its word.</summary>
    public long Count(long claimed) => claimed is >= 0 and <= 4L * Limits.Nodes
        ? claimed
        : throw Fault($"the count {claimed} is negative or past the limit of {4L * Limits.Nodes}");

    private long Binary(int size)
    {
        var field = at + size <= bytes.Length ? bytes.AsSpan(at, size) : throw Truncated();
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
