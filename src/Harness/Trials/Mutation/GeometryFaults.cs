using Mms.Harness.Plans;

namespace Mms.Harness.Trials;

/// <summary>Faults on flux sides, and in the metric of curved coordinates.</summary>
internal static class GeometryFaults
{
    /// <summary>A one-sided difference equates two fluxes, and forgets the source that lies between them.</summary>
    public static Discretization WithFirstOrderClosure(BoundScheme scheme, Problem problem, Grid grid)
    {
        var system = scheme.Discretize(problem, grid);

        // A trial source finds the weights of dy/dt, which the rows keep.
        if (problem.Data.TrialSource is not null)
        {
            return system;
        }
        bool IsClosed(int row) => HasFace(system.Space, row, face => face.Part != BoundaryFace.OnTheAxis);
        var source = Vectors.Of(system.Space.Count, row => IsClosed(row) ? 0 : system.Parts.Source[row]);
        return new(system.Parts with { Source = source });
    }

    /// <summary>g = α u + n·K grad u becomes α u − n·K grad u.</summary>
    public static Discretization WithFlippedNormals(BoundScheme scheme, Problem problem, Grid grid)
    {
        var system = scheme.Discretize(problem, grid);
        var space = system.Space;
        double Faulty(int entry, double exact) => space.FaceOf(entry) is { } face
            ? 2 * problem.Alpha(face) * problem.Solution(face.Point, space.FieldOf(entry)) - exact
            : exact;

        return OutputFaults.WithData(system, problem, Faulty);
    }

    /// <summary>Only a node that lies on the boundary has half a volume. A cell's centre has a whole one.</summary>
    public static Operator OverWholeVolumes(Operator a) =>
        OutputFaults.RowsScaled(a, 0.5, row => HasFace(a.To, row, face => face.Distance == 0));

    public static Discretization WithoutMetricFactor(BoundScheme scheme, Problem problem, Grid grid)
    {
        var metric = problem.Data.Geometry.Metric;
        return metric == 0
            ? scheme.Discretize(problem, grid)
            : OutputFaults.InOperators((a, _) => WithFlatFaces(a, metric))(scheme, problem, grid);
    }

    // Each difference along the radius is divided by x^m at its middle, so constants keep their image.
    private static Operator WithFlatFaces(Operator a, int metric) => Operator.Build(a.From, a.To, (row, i) =>
    {
        var own = a.To.PointOf(i).X;
        foreach (var j in a.Matrix.ColumnsOf(i))
        {
            var other = a.From.PointOf(j).X;
            var isRadial = j < a.From.Values && other != own;
            var entry = a.Matrix[i, j];
            var faulty = isRadial ? entry / Math.Pow((own + other) / 2, metric) : entry;
            row.Add(j, faulty);
            row.Add(i, entry - faulty);
        }
    });

    private static bool HasFace(Space space, int row, Predicate<BoundaryFace> isChosen) =>
        Array.Exists(space.Faces.Of(row / space.Components).ToArray(), isChosen);
}
