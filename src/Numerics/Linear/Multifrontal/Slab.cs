namespace Mms.Numerics;

/// <summary>Hands out zeroed pieces of a few large arrays, which the collector need not copy as it would many small ones.</summary>
internal sealed class Slab<T>(int size)
{
    private T[] current = [];
    private int used;

    public ArraySegment<T> Take(int count)
    {
        if (count > size / 8)
        {
            return new T[count];
        }
        if (used + count > current.Length)
        {
            (current, used) = (new T[size], 0);
        }
        used += count;
        return new(current, used - count, count);
    }
}
