namespace Mms.Numerics;

/// <summary>Numbers that look random and are the same on every machine.</summary>
internal static class Noise
{
    private static readonly double[] Irrationals = [0.6180339887498949, 0.41421356237309515, 0.7320508075688772];

    /// <summary>The jitter of node k along an axis, in [−1/2, 1/2).</summary>
    public static double Jitter(int k, int axis) => (double)k * k * Irrationals[axis] % 1 - 0.5;

    /// <summary>Entry i of a sequence spread evenly over [−1, 1).</summary>
    public static double Signed(int i) => (long)Scramble((ulong)i) / (double)long.MaxValue;

    /// <summary>So many indices under a count. Some may repeat.</summary>
    public static IEnumerable<int> Indices(int count, int many) =>
        Enumerable.Range(0, many).Select(k => (int)(Scramble((ulong)k) % (ulong)count));

    /// <summary>The SplitMix64 bijection.</summary>
    public static ulong Scramble(ulong word)
    {
        word += 0x9E3779B97F4A7C15;
        word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9;
        word = (word ^ (word >> 27)) * 0x94D049BB133111EB;
        return word ^ (word >> 31);
    }
}
