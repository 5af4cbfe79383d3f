using System.Buffers;
using System.Buffers.Text;

namespace Mms.Harness.Formats;

/// <summary>
/// The bytes of a binary array, raw or in base64. Writers encode its header together with its data or apart from
/// them, so only as much is decoded as is asked for.
/// </summary>
internal sealed class VtkBytes(ReadOnlyMemory<byte> data, bool isBase64, string what)
{
    private int position;
    private byte[] spare = [];

    public string What => what;

    public static VtkBytes Inline(byte[] text, string what)
    {
        var length = 0;
        foreach (var character in text)
        {
            if (character > ' ')
            {
                text[length++] = character;
            }
        }
        return new(text.AsMemory(..length), isBase64: true, what);
    }

    public ReadOnlySpan<byte> Take(double count)
    {
        if (!isBase64)
        {
            return Next(count);
        }
        var groups = Math.Ceiling(Math.Max(0, count - spare.Length) / 3);
        var text = Next(4 * groups);
        var bytes = new byte[spare.Length + text.Length / 4 * 3];
        spare.CopyTo(bytes, 0);
        var status = Base64.DecodeFromUtf8(text, bytes.AsSpan(spare.Length), out _, out var written);
        var length = spare.Length + written;
        if (status != OperationStatus.Done || length < count)
        {
            throw new InputException($"the base64 of {what} is damaged, or holds less than it claims");
        }
        spare = bytes[(int)count..length];
        return bytes.AsSpan(0, (int)count);
    }

    private ReadOnlySpan<byte> Next(double count)
    {
        if (count > data.Length - position)
        {
            throw TextCursor.Truncated(what);
        }
        var next = data.Span.Slice(position, (int)count);
        position += next.Length;
        return next;
    }
}
