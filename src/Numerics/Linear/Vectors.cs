using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mms.Numerics;

internal static class Vectors
{
    public static double[] Of(int length, Func<int, double> entry)
    {
        var vector = new double[length];
        for (var i = 0; i < length; i++)
        {
            vector[i] = entry(i);
        }
        return vector;
    }

    public static double[] Unit(int length, int index)
    {
        var vector = new double[length];
        vector[index] = 1;
        return vector;
    }

    /// <summary>The greatest magnitude; NaN if any entry is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double MaxAbs(ReadOnlySpan<double> x)
    {
        var greatest = Vector<double>.Zero;
        var i = 0;
        for (; i <= x.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            greatest = Vector.Max(greatest, Vector.Abs(Lanes(x, i)));
        }
        var max = 0.0;
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            max = Math.Max(max, greatest[lane]);
        }
        for (; i < x.Length; i++)
        {
            max = Math.Max(max, Math.Abs(x[i]));
        }
        return max;
    }

    /// <summary>The first index at which the value is greatest.</summary>
    public static int ArgMax(int length, Func<int, double> value)
    {
        var best = 0;
        var max = double.NegativeInfinity;
        for (var i = 0; i < length; i++)
        {
            var candidate = value(i);
            if (candidate > max)
            {
                best = i;
                max = candidate;
            }
        }
        return best;
    }

    /// <summary>Over the length of x; y may be longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        // The slice is the one check of bounds: whole vectors are then read unchecked, and the rest one by one.
        y = y[..x.Length];
        var sums = Vector<double>.Zero;
        var i = 0;
        for (; i <= x.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            sums = Vector.MultiplyAddEstimate(Lanes(x, i), Lanes(y, i), sums);
        }
        var sum = Vector.Sum(sums);
        for (; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /// <summary>Σ (s x)(s y), over the length of x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double ScaledDot(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> s)
    {
        y = y[..x.Length];
        s = s[..x.Length];
        var sums = Vector<double>.Zero;
        var i = 0;
        for (; i <= x.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            sums += Lanes(s, i) * Lanes(x, i) * (Lanes(s, i) * Lanes(y, i));
        }
        var sum = Vector.Sum(sums);
        for (; i < x.Length; i++)
        {
            sum += s[i] * x[i] * (s[i] * y[i]);
        }
        return sum;
    }

    /// <summary>Writes the products of entries, over the length of x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> into)
    {
        y = y[..x.Length];
        into = into[..x.Length];
        var i = 0;
        for (; i <= x.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (Lanes(x, i) * Lanes(y, i)).StoreUnsafe(ref MemoryMarshal.GetReference(into), (nuint)i);
        }
        for (; i < x.Length; i++)
        {
            into[i] = x[i] * y[i];
        }
    }

    /// <summary>y += a x, over the length of x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static void AddMultiple(Span<double> y, double a, ReadOnlySpan<double> x)
    {
        y = y[..x.Length];
        var factor = new Vector<double>(a);
        var i = 0;
        for (; i <= x.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var sums = Vector.MultiplyAddEstimate(factor, Lanes(x, i), Lanes(y, i));
            sums.StoreUnsafe(ref MemoryMarshal.GetReference(y), (nuint)i);
        }
        for (; i < x.Length; i++)
        {
            y[i] += a * x[i];
        }
    }

    /// <summary>y ← a y + b x, over the length of y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(double a, Span<double> y, double b, ReadOnlySpan<double> x)
    {
        x = x[..y.Length];
        var i = 0;
        for (; i <= y.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (a * Lanes(y, i) + b * Lanes(x, i)).StoreUnsafe(ref MemoryMarshal.GetReference(y), (nuint)i);
        }
        for (; i < y.Length; i++)
        {
            y[i] = a * y[i] + b * x[i];
        }
    }

    private static Vector<double> Lanes(ReadOnlySpan<double> x, int from) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(x), (nuint)from);
}
