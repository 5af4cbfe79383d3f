using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Mms.Harness.Formats;

internal enum StoredKind { Signed, Unsigned, Real }

/// <summary>The type of the numbers of an array in a file.</summary>
/// <param name="Kind">Whole, with or without a sign, or real.</param>
/// <param name="Size">The bytes of one number.</param>
internal readonly record struct StoredNumber(StoredKind Kind, int Size)
{
    public bool IsSingle => Kind == StoredKind.Real && Size == sizeof(float);

    public FieldArray Decode(ReadOnlySpan<byte> bytes, bool isBigEndian)
    {
        var native = isBigEndian == BitConverter.IsLittleEndian ? Reversed(bytes) : bytes;
        var values = (Kind, Size) switch
        {
            (StoredKind.Signed, 1) => Widen<sbyte>(native),
            (StoredKind.Signed, 2) => Widen<short>(native),
            (StoredKind.Signed, 4) => Widen<int>(native),
            (StoredKind.Signed, 8) => Widen<long>(native),
            (StoredKind.Unsigned, 1) => Widen<byte>(native),
            (StoredKind.Unsigned, 2) => Widen<ushort>(native),
            (StoredKind.Unsigned, 4) => Widen<uint>(native),
            (StoredKind.Unsigned, 8) => Widen<ulong>(native),
            (StoredKind.Real, 4) => Widen<float>(native),
            (StoredKind.Real, 8) => Widen<double>(native),
            _ => throw new InputException($"numbers of {Size} bytes are not read"),
        };
        return new(1, values) { IsSingle = IsSingle };
    }

    private static double[] Widen<T>(ReadOnlySpan<byte> bytes) where T : struct, INumberBase<T>
    {
        var stored = MemoryMarshal.Cast<byte, T>(bytes);
        var values = new double[stored.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = double.CreateTruncating(stored[i]);
        }
        return values;
    }

    private ReadOnlySpan<byte> Reversed(ReadOnlySpan<byte> bytes)
    {
        var copy = bytes.ToArray().AsSpan();
        switch (Size)
        {
            case sizeof(short):
                var shorts = MemoryMarshal.Cast<byte, short>(copy);
                BinaryPrimitives.ReverseEndianness(shorts, shorts);
                break;
            case sizeof(int):
                var ints = MemoryMarshal.Cast<byte, int>(copy);
                BinaryPrimitives.ReverseEndianness(ints, ints);
                break;
            case sizeof(long):
                var longs = MemoryMarshal.Cast<byte, long>(copy);
                BinaryPrimitives.ReverseEndianness(longs, longs);
                break;
        }
        return copy;
    }
}
