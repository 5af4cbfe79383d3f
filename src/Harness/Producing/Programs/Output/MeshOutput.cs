using Mms.Harness.Formats;

namespace Mms.Harness.Producing;

/// <summary>Measures the fields of a file that holds its own mesh, such as VTK or XDMF.</summary>
internal sealed class MeshOutput(Reading reading)
{
    private const int PointsOfAnAverage = 4;

    private readonly Dictionary<FieldMesh, SolverMesh> surveyed = new(ReferenceEqualityComparer.Instance);

    public SolverOutput Read(string path)
    {
        var meshes = FieldFile.Read(path);
        try
        {
            var fields = reading.Problem.Fields
                .Select((_, field) => Measure(StoredField.Find(meshes, field, reading), field));
            return new(reading.Level, [.. fields]);
        }
        catch (InputException fault)
        {
            throw new InputException($"{path}: {fault.Message}");
        }
    }

    private MeasuredField Measure(StoredField stored, int field)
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
        Action<ErrorSums> visit = (stored.Place, isInterpolated) switch
        {
            (DataPlace.Cells, _) => sums => AtCells(mesh, stored, field, sums),
            (_, true) => sums => OverElements(mesh, stored, field, sums),
            _ => sums => AtPoints(mesh, stored, field, sums, weighs: true),
        };
        return reading.Measure(field, support, size, ColumnPrecision.Of(stored.Array, size), visit);
    }

    private static int DistinctPoints(SolverMesh mesh) =>
        Enumerable.Range(0, mesh.Mesh.PointCount)
            .Select(node => mesh.InDomain(mesh.Mesh.PointAt(node)))
            .ToHashSet().Count;

    private void AtCells(SolverMesh mesh, StoredField stored, int field, ErrorSums sums)
    {
        foreach (var (cell, centroid, weight) in mesh.Cells)
        {
            var exact = reading.Solver.Values == Sampling.CellAverages
                ? Average(mesh, cell, field)
                : reading.Exact(field, centroid);
            sums.Add(centroid, weight, stored.At(cell) - exact);
        }
    }

    private double Average(SolverMesh mesh, int cell, int field)
    {
        var points = mesh.PointsOf(cell, PointsOfAnAverage);
        return points.Sum(point => mesh.WeightOf(point) * reading.Exact(field, mesh.InDomain(point.Point)))
            / points.Sum(point => mesh.WeightOf(point));
    }

    private void AtPoints(SolverMesh mesh, StoredField stored, int field, ErrorSums sums, bool weighs)
    {
        foreach (var (node, weight) in mesh.PointWeights().Index().Where(node => node.Item > 0))
        {
            var point = mesh.InDomain(mesh.Mesh.PointAt(node));
            sums.Add(point, weighs ? weight : 0, stored.At(node) - reading.Exact(field, point));
        }
    }

    // The error's square has twice the degree of its leading term, which is one past the cell's.
    private void OverElements(SolverMesh mesh, StoredField stored, int field, ErrorSums sums)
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
                sums.Add(point, mesh.WeightOf(at), at.Value - reading.Exact(field, point), slope);
            }
        }
        AtPoints(mesh, stored, field, sums, weighs: false);
    }
}
