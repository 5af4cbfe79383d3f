using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>
/// Shares a loop among threads. Its pieces have a fixed size, and their sums are added in order, so no result depends
/// on the number of threads.
/// </summary>
internal static class Chunks
{
    public const int Size = 1 << 14;

    private const int WorthThreads = 3 * Size;

    public static void For(int count, Action<int, int> body, int size = Size)
    {
        var pieces = (count + size - 1) / size;
        if (count >= WorthThreads && Environment.ProcessorCount > 1)
        {
            Parallel.For(0, pieces, piece => body(piece * size, Math.Min(count, (piece + 1) * size)));
            return;
        }
        for (var from = 0; from < count; from += size)
        {
            body(from, Math.Min(count, from + size));
        }
    }

    /// <summary>Only for entries that are safe to compute on any thread, and throw nothing.</summary>
    public static double[] Fill(double[] vector, Func<int, double> entry)
    {
        For(vector.Length, (from, to) => Fill(vector, entry, from, to));
        return vector;
    }

    /// <summary>The greatest magnitude; NaN if any entry is.</summary>
    public static double MaxAbs(double[] x) =>
        Vectors.MaxAbs(Each(x.Length, (from, to) => Vectors.MaxAbs(x.AsSpan(from..to))));

    public static T[] Each<T>(int count, Func<int, int, T> part)
    {
        var parts = new T[(count + Size - 1) / Size];
        For(count, (from, to) => parts[from / Size] = part(from, to));
        return parts;
    }

    public static double Dot(double[] x, double[] y) =>
        Each(x.Length, (from, to) => Vectors.Dot(x.AsSpan(from..to), y.AsSpan(from))).Sum();

    /// <summary>y += a x, over the first so many entries.</summary>
    public static void AddMultiple(double[] y, double a, double[] x, int count) =>
        For(count, (from, to) => Vectors.AddMultiple(y.AsSpan(from), a, x.AsSpan(from..to)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(double[] vector, Func<int, double> entry, int from, int to)
    {
        for (var i = from; i < to; i++)
        {
            vector[i] = entry(i);
        }
    }
}
