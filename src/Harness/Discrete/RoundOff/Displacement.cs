namespace Mms.Harness.Discrete;

/// <summary>
/// What the rounding of coordinates does to a solution's values. Where the nodes surround the origin, that is no more
/// than the rounding of the values themselves; it grows with their distance from it.
/// </summary>
internal sealed class Displacement
{
    private readonly Operator l;
    private readonly double[] exact;
    private readonly Point shift;

    public Displacement(Operator l, double[] exact)
    {
        this.l = l;
        this.exact = exact;
        var space = l.From;
        var (lowest, highest) = space.Corners();
        for (var axis = 0; axis < space.Dimension; axis++)
        {
            var (low, high) = (lowest[axis], highest[axis]);
            var distance = Math.Max(0, Math.Max(low, -high));
            shift = shift.With(axis, Rounding.Unit * distance);
            Relative += high > low ? shift[axis] / (high - low) : 0;
        }
    }

    /// <summary>The share by which it changes a function that varies over the length of the domain.</summary>
    public double Relative { get; }

    /// <summary>The most by which it moves the solution at any unknown.</summary>
    public double Greatest() => shift == default ? 0 : Enumerable.Range(0, l.To.Count).Max(At);

    /// <summary>
    /// How far it moves the solution at a row's node, with the slopes that the row's neighbours show.
    /// </summary>
    public double At(int row)
    {
        if (shift == default)
        {
            return 0;
        }
        var space = l.From;
        var greatest = 0.0;
        foreach (var j in l.Matrix.ColumnsOf(row))
        {
            var way = space.PointOf(j) - space.PointOf(row);
            if (way != default && j < space.Values && space.FieldOf(j) == space.FieldOf(row))
            {
                var along = Math.Abs(way.X * shift.X) + Math.Abs(way.Y * shift.Y) + Math.Abs(way.Z * shift.Z);
                greatest = Math.Max(greatest, Math.Abs(exact[j] - exact[row]) * along / way.Dot(way));
            }
        }
        return Math.Max(greatest, Relative * Math.Abs(exact[row]));
    }
}
