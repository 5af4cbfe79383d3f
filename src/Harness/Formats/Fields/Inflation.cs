using System.Buffers;
using System.IO.Compression;
using K4os.Compression.LZ4;

namespace Mms.Harness.Formats;

/// <summary>Unpacks a block. Memory follows what comes out of it, and not the size that it claims.</summary>
internal static class Inflation
{
    private const int StepBytes = 1 << 16;

    // One byte of LZ4 lengthens a match by at most this.
    private const int MostLz4Growth = 255;

    public static void Zlib(ReadOnlySpan<byte> block, int mostBytes, ArrayBufferWriter<byte> output)
    {
        using var stream = new ZLibStream(new MemoryStream(block.ToArray()), CompressionMode.Decompress);
        var room = mostBytes;
        try
        {
            // Asking for one byte too many shows an excess, and makes the stream verify its checksum.
            while (room >= 0)
            {
                var step = Math.Min(StepBytes, room + 1);
                var count = stream.Read(output.GetSpan(step)[..step]);
                if (count == 0)
                {
                    return;
                }
                output.Advance(count);
                room -= count;
            }
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            throw Damaged();
        }
        throw new InputException($"a compressed block grows past the limit of {mostBytes} bytes that the file states");
    }

    public static void Lz4(ReadOnlySpan<byte> block, int mostBytes, ArrayBufferWriter<byte> output)
    {
        var room = (int)Math.Min(mostBytes, (long)MostLz4Growth * block.Length);
        var count = LZ4Codec.Decode(block, output.GetSpan(room)[..room]);
        if (count < 0)
        {
            throw Damaged();
        }
        output.Advance(count);
    }

    private static InputException Damaged() => new("a compressed block is damaged");
}
