using Mms.Harness.Formats;

namespace Mms.Harness.Producing;

/// <summary>Reads the fields of a file that holds its own mesh, such as VTK or XDMF.</summary>
internal sealed class MeshOutput(Reading reading)
{
    private const int PointsOfAnAverage = 4;

    private readonly Dictionary<FieldMesh, SolverMesh> surveyed = new(ReferenceEqualityComparer.Instance);

    public SolverOutput Read(string path)
    {
        var meshes = FieldFile.Read(path);
        WrittenField Named(int field)
        {
            var written = InFile(path, () => Field(StoredField.Find(meshes, field, reading), field));
            var values = written.Samples.Values;
            void Visit(ISampleSink sink) => InFile(path, () =>
            {
                values(sink);
                return sink;
            });
            return written with { Samples = written.Samples with { Values = Visit } };
        }
        return new([.. Enumerable.Range(0, reading.Problem.Fields.Count).Select(Named)]);
    }

    private static T InFile<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException fault)
        {
            throw new InputException($"{path}: {fault.Message}");
        }
    }

    private WrittenField Field(StoredField stored, int field)
    {
        if (reading.Solver.Time is { } span && stored.Mesh.Time is { } time)
        {
            FinalTime.Require(time, span, reading.Level.Steps);
        }
        if (!surveyed.TryGetValue(stored.Mesh, out var mesh))
        {
            surveyed[stored.Mesh] = mesh = new(stored.Mesh, reading.Asked, reading.Problem.Data.Geometry.Metric);
        }
        var isInterpolated = reading.Solver.Values == Sampling.FiniteElements;
        if (reading.Norms.Contains(Norm.H1) && !isInterpolated)
        {
            throw new InputException("the h1 norm of a mesh's field needs values = \"finite-elements\"");
        }
        if (stored.Place == DataPlace.Points && reading.Solver.Values == Sampling.CellAverages)
        {
            throw new InputException($"'{stored.Name}' is stored at points, so its values are no cell averages");
        }
        var count = stored.Array.Values.Length / stored.Array.Components;
        var size = Vectors.MaxAbs([.. Enumerable.Range(0, count).Select(stored.At).Where(double.IsFinite)]);
        var places = stored.Place == DataPlace.Cells ? mesh.Cells.Count : DistinctPoints(mesh);
        var support = mesh.Support with { Count = places };
        Action<ISampleSink> visit = (stored.Place, isInterpolated) switch
        {
            (DataPlace.Cells, _) => sink => AtCells(mesh, stored, field, sink),
            (_, true) => sink => OverElements(mesh, stored, field, sink),
            _ => sink => AtPoints(mesh, stored, field, sink, weighs: true),
        };
        RequireFinite(mesh, stored, field);

        // Cells of a higher degree hold more values, and resolve more.
        var share = Math.Min(1, (double)mesh.Cells.Count / places);
        (Point, double) Weighted(int cell) => (mesh.Cells[cell].Centroid, share * mesh.Cells[cell].Weight);
        var cells = reading.CellsOf(support, mesh.Cells.Count, Weighted);
        return new(support, size, ColumnPrecision.Of(stored.Array, size), new(places, visit) { Cells = cells });
    }

    private void RequireFinite(SolverMesh mesh, StoredField stored, int field)
    {
        var places = stored.Place == DataPlace.Cells
            ? mesh.Cells.Where(cell => !double.IsFinite(stored.At(cell.Index))).Select(cell => cell.Centroid)
            : mesh.PointWeights().Index()
                .Where(node => node.Item > 0 && !double.IsFinite(stored.At(node.Index)))
                .Select(node => mesh.InDomain(mesh.Mesh.PointAt(node.Index)));
        if (places.Take(1).ToList() is [var point])
        {
            throw new SolveException($"the solver's output cannot be used: {reading.Problem.Fields[field]} "
                + $"is not finite at {point.Show(reading.Problem.Dimension)}");
        }
    }

    private static int DistinctPoints(SolverMesh mesh) =>
        Enumerable.Range(0, mesh.Mesh.PointCount)
            .Select(node => mesh.InDomain(mesh.Mesh.PointAt(node)))
            .ToHashSet().Count;

    private void AtCells(SolverMesh mesh, StoredField stored, int field, ISampleSink sink)
    {
        foreach (var (cell, centroid, weight) in mesh.Cells)
        {
            var exact = reading.Solver.Values == Sampling.CellAverages
                ? Average(mesh, cell, field)
                : reading.Exact(field, centroid);
            sink.Add(new(centroid, weight, stored.At(cell), exact));
        }
    }

    private double Average(SolverMesh mesh, int cell, int field)
    {
        var points = mesh.PointsOf(cell, PointsOfAnAverage);
        return points.Sum(point => mesh.WeightOf(point) * reading.Exact(field, mesh.InDomain(point.Point)))
            / points.Sum(point => mesh.WeightOf(point));
    }

    private void AtPoints(SolverMesh mesh, StoredField stored, int field, ISampleSink sink, bool weighs)
    {
        foreach (var (node, weight) in mesh.PointWeights().Index().Where(node => node.Item > 0))
        {
            var point = mesh.InDomain(mesh.Mesh.PointAt(node));
            sink.Add(new(point, weighs ? weight : 0, stored.At(node), reading.Exact(field, point)));
        }
    }

    // The error's square has twice the degree of its leading term, which is one past the cell's.
    private void OverElements(SolverMesh mesh, StoredField stored, int field, ISampleSink sink)
    {
        var hasGradient = reading.Norms.Contains(Norm.H1);
        Func<int, double> values = stored.At;
        foreach (var cell in mesh.Cells)
        {
            var shape = mesh.Mesh.Shapes[cell.Index];
            var nodes = mesh.Mesh.NodesOf(cell.Index).Length;
            var isLinear = nodes == CellKinds.CornersOf(shape, nodes);
            foreach (var at in mesh.PointsOf(cell.Index, isLinear ? 4 : 5, values))
            {
                var point = mesh.InDomain(at.Point);
                var slope = hasGradient ? mesh.InDomain(at.Gradient) - reading.Gradient(field, point) : default;
                sink.Add(new(point, mesh.WeightOf(at), at.Value, reading.Exact(field, point))
                {
                    SlopeError = slope.ScaledLength,
                });
            }
        }
        AtPoints(mesh, stored, field, sink, weighs: false);
    }
}
