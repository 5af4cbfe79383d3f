namespace Mms.Harness.Measuring;

/// <summary>
/// An error field by its products with a few smooth functions, so that fields on different grids compare.
/// </summary>
internal sealed record ErrorShape(double Step, double[] Moments)
{
    private const int Degree = 3;

    public static ErrorShape Of(Space space, Box box, double[] error, double step)
    {
        var degrees = DegreesIn(box.Dimension);
        var moments = new double[degrees.Length * space.Fields];
        var centre = box.Centre;
        var sides = box.Sides;
        Span<double> legendre = stackalloc double[3 * (Degree + 1)];
        legendre.Fill(1);
        for (var i = 0; i < error.Length; i++)
        {
            var offset = space.PointOf(i) - centre;
            for (var axis = 0; axis < box.Dimension; axis++)
            {
                FillLegendre(legendre[(axis * (Degree + 1))..], 2 * offset[axis] / sides[axis]);
            }
            var weighted = space.WeightOf(i) * error[i];
            var ofComponent = moments.AsSpan(space.FieldOf(i) * degrees.Length);
            for (var k = 0; k < degrees.Length; k++)
            {
                var (x, y, z) = degrees[k];
                ofComponent[k] += weighted * legendre[x] * legendre[Degree + 1 + y] * legendre[2 * (Degree + 1) + z];
            }
        }
        return new(step, moments);
    }

    /// <summary>
    /// Fields a h^α + b h^β on two levels span an area that goes as h^(α + β), however much their norms cancel.
    /// Infinite if the fields have one shape.
    /// </summary>
    public static double SumOfTwoOrders(ErrorShape coarse, ErrorShape middle, ErrorShape fine)
    {
        var (before, after) = (LogArea(coarse, middle), LogArea(middle, fine));
        return double.IsNegativeInfinity(after)
            ? double.PositiveInfinity
            : 2 * (before - after) / Math.Log(coarse.Step / fine.Step);
    }

    // Per unit of log h, so that unequal ratios compare.
    private static double LogArea(ErrorShape coarse, ErrorShape fine)
    {
        var (coarseSize, fineSize) = (Length(coarse.Moments), Length(fine.Moments));
        var direction = Array.ConvertAll(coarse.Moments, moment => moment / coarseSize);
        var across = Array.ConvertAll(fine.Moments, moment => moment / fineSize);
        Vectors.AddMultiple(across, -Vectors.Dot(across, direction), direction);

        const double OneShape = 1e-6;
        var sine = Length(across) < OneShape ? 0 : Length(across);
        return Math.Log(coarseSize) + Math.Log(fineSize) + Math.Log(sine / Math.Log(coarse.Step / fine.Step));
    }

    private static double Length(double[] vector) => vector.Aggregate(0.0, double.Hypot);

    private static (int X, int Y, int Z)[] DegreesIn(int dimension) =>
    [
        .. from x in Enumerable.Range(0, Degree + 1)
           from y in Enumerable.Range(0, dimension > 1 ? Degree + 1 - x : 1)
           from z in Enumerable.Range(0, dimension > 2 ? Degree + 1 - x - y : 1)
           select (x, y, z),
    ];

    private static void FillLegendre(Span<double> values, double s)
    {
        values[1] = s;
        values[2] = (3 * s * s - 1) / 2;
        values[3] = s * (5 * s * s - 3) / 2;
    }
}
