using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Mms.Numerics;

/// <summary>
/// The innermost product: six rows by two vectors. <see cref="Vector{T}"/> stops at 256 bits, so wider lanes are asked
/// for by name.
/// </summary>
internal static class Tile
{
    public const int Rows = 6;

    private interface ILanes<T>
    {
        static abstract T Spread(double a);

        static abstract T MultiplyAdd(T a, T b, T c);
    }

    public static int Width => 2 * (Vector512.IsHardwareAccelerated ? Vector512<double>.Count : Vector<double>.Count);

    /// <summary>C −= A B, for a packed A and B.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Subtract(int depth, ref double a, ref double b, ref double c, int stride)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            Subtract<Vector512<double>, Wide>(depth, ref a, ref b, ref c, stride);
        }
        else
        {
            Subtract<Vector<double>, Portable>(depth, ref a, ref b, ref c, stride);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Subtract<T, TLanes>(int depth, ref double a, ref double b, ref double c, int stride)
        where T : struct
        where TLanes : ILanes<T>
    {
        // Twelve sums, two vectors of B and one factor fit in sixteen registers. As an array they would be in memory.
        T c00 = default, c01 = default, c10 = default, c11 = default, c20 = default, c21 = default;
        T c30 = default, c31 = default, c40 = default, c41 = default, c50 = default, c51 = default;
        for (var k = 0; k < depth; k++)
        {
            var b0 = Half<T>(ref b, 0);
            var b1 = Half<T>(ref b, 1);
            Accumulate<T, TLanes>(a, b0, b1, ref c00, ref c01);
            Accumulate<T, TLanes>(Unsafe.Add(ref a, 1), b0, b1, ref c10, ref c11);
            Accumulate<T, TLanes>(Unsafe.Add(ref a, 2), b0, b1, ref c20, ref c21);
            Accumulate<T, TLanes>(Unsafe.Add(ref a, 3), b0, b1, ref c30, ref c31);
            Accumulate<T, TLanes>(Unsafe.Add(ref a, 4), b0, b1, ref c40, ref c41);
            Accumulate<T, TLanes>(Unsafe.Add(ref a, 5), b0, b1, ref c50, ref c51);
            a = ref Unsafe.Add(ref a, Rows);
            b = ref Unsafe.Add(ref b, Width);
        }
        Deduct<T, TLanes>(ref c, c00, c01);
        Deduct<T, TLanes>(ref Unsafe.Add(ref c, stride), c10, c11);
        Deduct<T, TLanes>(ref Unsafe.Add(ref c, 2 * stride), c20, c21);
        Deduct<T, TLanes>(ref Unsafe.Add(ref c, 3 * stride), c30, c31);
        Deduct<T, TLanes>(ref Unsafe.Add(ref c, 4 * stride), c40, c41);
        Deduct<T, TLanes>(ref Unsafe.Add(ref c, 5 * stride), c50, c51);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T Half<T>(ref double row, int which) => ref Unsafe.Add(ref Unsafe.As<double, T>(ref row), which);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate<T, TLanes>(double a, T b0, T b1, ref T c0, ref T c1)
        where TLanes : ILanes<T>
    {
        var factor = TLanes.Spread(a);
        c0 = TLanes.MultiplyAdd(factor, b0, c0);
        c1 = TLanes.MultiplyAdd(factor, b1, c1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Deduct<T, TLanes>(ref double c, T first, T second)
        where TLanes : ILanes<T>
    {
        Half<T>(ref c, 0) = TLanes.MultiplyAdd(TLanes.Spread(-1), first, Half<T>(ref c, 0));
        Half<T>(ref c, 1) = TLanes.MultiplyAdd(TLanes.Spread(-1), second, Half<T>(ref c, 1));
    }

    private readonly struct Portable : ILanes<Vector<double>>
    {
        public static Vector<double> Spread(double a) => new(a);

        public static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, Vector<double> c) =>
            Vector.MultiplyAddEstimate(a, b, c);
    }

    private readonly struct Wide : ILanes<Vector512<double>>
    {
        public static Vector512<double> Spread(double a) => Vector512.Create(a);

        public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
            Vector512.MultiplyAddEstimate(a, b, c);
    }
}
