namespace Mms.Schemes;

/// <summary>The length over which a cell Péclet number is taken, and the relative rounding of that number.</summary>
internal readonly record struct CellStep(double Length, double Rounding)
{
    private const double EightRoundings = 8.9e-16;

    /// <summary>A link's length comes from coordinates, and is rounded as the greatest of them along it are.</summary>
    public static CellStep Of(in Link link, Box box)
    {
        var reach = 0.0;
        for (var axis = 0; axis < box.Dimension; axis++)
        {
            reach += Math.Abs(link.Direction[axis]) * Math.Max(Math.Abs(box.Low[axis]), Math.Abs(box.High[axis]));
        }
        return new(link.Length, EightRoundings * (1 + reach / link.Length));
    }

    /// <summary>The steps of a uniform grid, by axis.</summary>
    public static CellStep[] Of(RectangularGrid grid) =>
        [.. Enumerable.Range(0, grid.Dimension).Select(axis => Along(grid, axis))];

    /// <summary>θ = h b/(2k). Schemes and hypotheses switch at 1, so what is 1 but for rounding is 1.</summary>
    public double Peclet(double b, double k)
    {
        var theta = Length * b / (2 * k);
        return Math.Abs(Math.Abs(theta) - 1) <= Rounding ? Math.Sign(theta) : theta;
    }

    private static CellStep Along(RectangularGrid grid, int axis)
    {
        var direction = default(Point).With(axis, 1);
        var length = grid.Bounds.Sides[axis] / grid.Cells(axis);
        return Of(new Link(To: 0, Midpoint: default, direction, length, Face: 0), grid.Bounds);
    }
}
