namespace Mms.Numerics;

/// <summary>
/// Hands out zeroed pieces of a few large arrays, which the collector need not copy as it would many small ones.
/// </summary>
internal sealed class Slab<T>(int size)
{
    private T[] current = [];
    private int used;

    public ArraySegment<T> Take(int count)
    {
        ArraySegment<T> piece = count > size / 8 ? GC.AllocateUninitializedArray<T>(count) : Next(count);
        // A fresh page that is read before it is written faults twice, and the second fault interrupts the other cores.
        piece.AsSpan().Clear();
        return piece;
    }

    private ArraySegment<T> Next(int count)
    {
        if (used + count > current.Length)
        {
            current = GC.AllocateUninitializedArray<T>(size);
            used = 0;
        }
        used += count;
        return new(current, used - count, count);
    }
}
