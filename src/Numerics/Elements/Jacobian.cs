namespace Mms.Numerics;

/// <summary>
/// The Jacobian of a map of the unit cell, by its columns. A segment or a surface lacks some, until it is completed.
/// </summary>
internal readonly record struct Jacobian(Point A, Point B, Point C)
{
    public double Determinant => A.Dot(Cross(B, C));

    /// <summary>Unit normals change neither measure nor gradients, however the cell lies in space.</summary>
    public Jacobian CompletedByNormals(int dimension) => dimension switch
    {
        1 => new Jacobian(A, NormalTo(A), default).CompletedByNormals(2),
        2 => new(A, B, Unit(Cross(A, B))),
        _ => this,
    };

    /// <summary>The remaining axes project the cell onto the first ones, where its measure has a sign.</summary>
    public Jacobian CompletedByAxes(int dimension) => dimension switch
    {
        1 => new(A, new(0, 1), new(0, 0, 1)),
        2 => new(A, B, new(0, 0, 1)),
        _ => this,
    };

    /// <summary>J⁻ᵀ, which takes a gradient on the unit cell to the gradient in space.</summary>
    public Jacobian InverseTransposed()
    {
        var scale = 1 / Determinant;
        return new(scale * Cross(B, C), scale * Cross(C, A), scale * Cross(A, B));
    }

    public Point Times(Point vector) => vector.X * A + vector.Y * B + vector.Z * C;

    private static Point Cross(Point a, Point b) =>
        new(a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.X * b.Y - a.Y * b.X);

    private static Point Unit(Point a) => 1 / a.Length * a;

    private static Point NormalTo(Point a) => Unit(Cross(Math.Abs(a.Z) <= Math.Abs(a.X) ? new(0, 0, 1) : new(1), a));
}
