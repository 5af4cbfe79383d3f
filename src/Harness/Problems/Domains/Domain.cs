namespace Mms.Harness.Problems;

internal enum Place { Inside, Boundary, Outside }

/// <summary>The domain that an outside solver's output must cover.</summary>
internal abstract class Domain
{
    private const int MostProbes = 8192;
    private const int MostTries = 1 << 20;

    // Strides that spread a sequence evenly in 1D, 2D and 3D: powers of the root of s^(d+1) = s + 1.
    private static readonly double[] Roots = [1.618033988749895, 1.324717957244746, 1.2207440846057596];

    private readonly Lazy<(Point[] Probes, double Share)> survey;

    protected Domain(Box bounds)
    {
        Bounds = bounds;
        survey = new(Survey);
    }

    public Box Bounds { get; }

    public int Dimension => Bounds.Dimension;

    public IEnumerable<int> Axes => Enumerable.Range(0, Dimension);

    /// <summary>Points spread evenly over the domain. So is each run of them from the first.</summary>
    public Point[] Probes => survey.Value.Probes;

    public double VolumeOfBounds => Axes.Aggregate(1.0, (product, axis) => product * Bounds.Sides[axis]);

    /// <summary>The share of its bounds that the domain fills.</summary>
    public double Share => survey.Value.Share;

    /// <summary>
    /// A point is on the boundary if a move of at most <paramref name="reach"/> along each axis gets there.
    /// </summary>
    public abstract Place Locate(Point point, Point reach);

    /// <summary>Small pieces of the boundary, all over it.</summary>
    public abstract IEnumerable<BoundaryPatch> Patches();

    public Point PerAxis(Func<int, double> value) =>
        new(value(0), Dimension > 1 ? value(1) : 0, Dimension > 2 ? value(2) : 0);

    protected IEnumerable<BoundaryPatch> PatchesOfBounds() =>
        from side in BoxSide.All(Dimension)
        from probe in Probes
        select new BoundaryPatch(probe.With(side.Axis, side.In(Bounds)), side.Normal, []);

    private (Point[], double) Survey()
    {
        var strides = PerAxis(axis => Math.Pow(Roots[Dimension - 1], -1 - axis));
        var probes = new List<Point>();
        var tries = 0;
        for (; tries < MostTries && probes.Count < MostProbes; tries++)
        {
            var point = PerAxis(axis => Bounds.At(axis, (tries + 1) * strides[axis] % 1));
            if (Locate(point, default) == Place.Inside)
            {
                probes.Add(point);
            }
        }
        if (probes.Count == 0)
        {
            throw new InputException("the domain is empty, or far too small for its box: no point tried lies in it");
        }
        return ([.. probes], (double)probes.Count / tries);
    }
}
