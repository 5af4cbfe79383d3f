using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>A point or a vector in up to three dimensions. Unused coordinates are zero.</summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
/// <param name="Z">The third coordinate.</param>
public readonly record struct Point(double X, double Y = 0, double Z = 0)
{
    /// <summary>The Euclidean length.</summary>
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>The coordinate along axis 0, 1 or 2.</summary>
    public double this[int axis]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => axis switch
        {
            0 => X,
            1 => Y,
            _ => Z,
        };
    }

    /// <summary>The sum.</summary>
    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference.</summary>
    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The multiple.</summary>
    public static Point operator *(double factor, Point a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    /// <summary>The length, found so that no square overflows or is lost.</summary>
    internal double ScaledLength => this == default ? 0 : double.Hypot(double.Hypot(X, Y), Z);

    /// <summary>The scalar product.</summary>
    public double Dot(Point other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>This point with one coordinate replaced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point With(int axis, double value) =>
        new(axis == 0 ? value : X, axis == 1 ? value : Y, axis == 2 ? value : Z);

    /// <summary>The coordinates, as in (0.5, 0.25, 0).</summary>
    public override string ToString() => Show(3);

    internal double Cross(Point other) => X * other.Y - Y * other.X;

    internal string Show(int dimension) => $"({new[] { X, Y, Z }.Take(dimension).Select(c => c.Show("G6")).Listed()})";
}
