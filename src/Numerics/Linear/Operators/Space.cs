namespace Mms.Numerics;

/// <summary>
/// Grid functions with the inner product Σ V y w. The free entries come first, and the boundary entries, which carry
/// Dirichlet data and no weight, after them. Component c at point p is entry <c>p * Components + c</c>.
/// </summary>
public sealed class Space
{
    private readonly Point[] points;
    private readonly double[] weights;

    /// <summary>
    /// The space on these points. Those past the end of <paramref name="weights"/> are on the boundary. The arrays are
    /// not copied.
    /// </summary>
    public Space(int dimension, Point[] points, double[] weights, int components = 1)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(weights.Length, points.Length);
        ArgumentOutOfRangeException.ThrowIfLessThan(components, 1);
        this.points = points;
        this.weights = weights;
        Dimension = dimension;
        Components = components;
        Fields = components;
        Count = weights.Length * components;
        Total = points.Length * components;
    }

    /// <summary>The number of free entries.</summary>
    public int Count { get; }

    /// <summary>The number of entries, those on the boundary too.</summary>
    public int Total { get; }

    /// <summary>The number of values at each point.</summary>
    public int Components { get; }

    /// <summary>Zero for the rows of a bare matrix, which lie nowhere.</summary>
    internal int Dimension { get; }

    /// <summary>The faces on flux sides. The last points are theirs, and hold g in place of a value.</summary>
    internal FaceList Faces { get; init; } = FaceList.None;

    /// <summary>The number of entries that hold values of the function, and not the data of a flux.</summary>
    internal int Values => Total - Faces.All.Count * Components;

    /// <summary>The number of scalar fields: the components, or the spaces that were joined.</summary>
    internal int Fields { get; init; }

    /// <summary>Set where the fields live on different points.</summary>
    internal int[]? FieldOfEntry { get; init; }

    /// <summary>Set where the entries are an outside matrix's rows in another order.</summary>
    internal int[]? NumberOfEntry { get; init; }

    /// <summary>The component of the solution that an entry holds.</summary>
    public int FieldOf(int entry) => FieldOfEntry?[entry] ?? entry % Components;

    /// <summary>Where an entry lies.</summary>
    public Point PointOf(int entry) => points[Components == 1 ? entry : entry / Components];

    /// <summary>The weight V of a free entry.</summary>
    public double WeightOf(int entry) => weights[Components == 1 ? entry : entry / Components];

    /// <summary>The space of vectors at the same points.</summary>
    public Space WithComponents(int components) => new(Dimension, points, weights, components) { Faces = Faces };

    internal static Space Abstract(double[] weights) => new(0, new Point[weights.Length], weights);

    internal Space WithWeights(Func<int, double, double> weight) =>
        new(Dimension, points, Vectors.Of(weights.Length, i => weight(i, weights[i])), Components)
        {
            Faces = Faces,
            Fields = Fields,
            FieldOfEntry = FieldOfEntry,
        };

    /// <summary>A function with the weighted mean of some of its free entries taken from those.</summary>
    internal double[] LessItsMean(double[] y, Func<int, bool> isChosen)
    {
        var chosen = Enumerable.Range(0, Count).Where(isChosen).ToList();
        var mean = chosen.Sum(i => WeightOf(i) * y[i]) / chosen.Sum(WeightOf);
        return Vectors.Of(y.Length, i => i < Count && isChosen(i) ? y[i] - mean : y[i]);
    }

    /// <summary>The least and the greatest coordinates of its points.</summary>
    internal (Point Low, Point High) Corners() => Box.Corners(points);

    /// <summary>The face whose datum g an entry holds; null for a value.</summary>
    internal BoundaryFace? FaceOf(int entry) => entry < Values ? null : Faces.All[(entry - Values) / Components];

    internal double Norm(ReadOnlySpan<double> y)
    {
        // Scaled, so that neither huge nor tiny values are lost in the squares.
        var scale = Vectors.MaxAbs(y[..Count]);
        var sum = 0.0;
        for (var i = 0; i < Count && scale > 0; i++)
        {
            var scaled = y[i] / scale;
            sum += WeightOf(i) * scaled * scaled;
        }
        return scale * Math.Sqrt(sum);
    }

    /// <summary>The index by which the user knows an entry.</summary>
    internal int NumberOf(int entry) => NumberOfEntry?[entry] ?? entry;

    internal string Describe(int entry)
    {
        if (Dimension == 0)
        {
            return $"unknown {NumberOf(entry) + 1}";
        }
        var component = Fields > 1 ? $"component {FieldOf(entry) + 1} of " : "";
        if (entry >= Values)
        {
            return $"{component}the boundary flux at {PointOf(entry).Show(Dimension)}";
        }
        var kind = entry < Count ? "node" : "boundary node";
        return $"{component}{kind} {entry / Components} at {PointOf(entry).Show(Dimension)}";
    }
}
