using MathNet.Numerics.Integration;
using Mms.Harness.Problems;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>Reads the fields of a table. Each lives on the rows in which its cell is not empty.</summary>
internal sealed class TableOutput(string path, Reading reading)
{
    private const int GaussPoints = 5;

    private readonly OutputTable table = SolverOutput.Usable(() => new OutputTable(path, reading));
    private readonly AskedGrid asked = reading.Asked;

    public SolverOutput Read()
    {
        if (reading.Solver.Values == Sampling.FiniteElements)
        {
            throw new InputException(
                "values = \"finite-elements\" needs the cells, which a table lacks: write VTK or XDMF");
        }
        if (table.Count == 0)
        {
            throw new SolveException(
                $"the solver's output is on another domain: all its rows lie outside {asked.Domain.Bounds}");
        }
        var fields = new List<WrittenField>();
        Placed? shared = null;
        foreach (var field in Enumerable.Range(0, reading.Problem.Fields.Count))
        {
            var rows = SolverOutput.Usable(() => table.RowsOf(field));
            var values = SolverOutput.Usable(() => rows.Finite(rows.FieldColumn(field)));
            var placed = rows.Count == table.Count ? shared ??= Placing(table) : Placing(rows);
            fields.Add(Field(field, rows, values, placed));
        }
        return new(fields) { SetAside = table.SetAside };
    }

    private Placed Placing(OutputTable rows)
    {
        var coordinates = asked.Domain.Axes.Select(rows.Finite).ToArray();
        var printed = coordinates.Select((values, axis) => ColumnPrecision.Of(rows.Cells(axis), values, true)).ToList();
        var digits = printed.Max(column => column.Digits);
        var cloud = new PointCloud(coordinates, digits, asked, reading.Problem.Data.Geometry.Metric);
        var given = SolverOutput.Usable(rows.Weights);
        var grid = SolverOutput.Usable(() => Survey(cloud.Points, given), table.SetAside);
        var weights = given ?? SolverOutput.Usable(() => cloud.Weights(reading.Solver.Values, reading.Warnings));
        double Resolution(int axis) =>
            cloud.IsExact(axis) || RoundNumbers.LostNothing(coordinates[axis], printed[axis].LastPlace)
                ? 0
                : printed[axis].Resolution(Vectors.MaxAbs(coordinates[axis]));
        var support = new Support(grid, rows.Count, weights.Sum())
        {
            Resolution = asked.Domain.PerAxis(Resolution),
            HasWeights = given is not null,
        };
        return new(cloud, weights, support);
    }

    private WrittenField Field(int field, OutputTable rows, double[] values, Placed placed)
    {
        var points = placed.Cloud.Points;
        var exact = reading.Solver.Values == Sampling.Points
            ? Array.ConvertAll(points, point => reading.Exact(field, point))
            : Vectors.Of(points.Length, cell => Mean(field, placed.Cloud, cell, default, 0));
        var slopes = SolverOutput.Usable(() => rows.SlopeColumns(field).Select(rows.Finite).ToList());
        Point SlopeError(int row) =>
            slopes.Count == 0
                ? default
                : asked.Domain.PerAxis(axis => slopes[axis][row]) - reading.Gradient(field, points[row]);
        var weights = placed.Weights;
        void Visit(ISampleSink sink)
        {
            for (var row = 0; row < values.Length; row++)
            {
                sink.Add(new(points[row], weights[row], values[row], exact[row])
                {
                    SlopeError = SlopeError(row).ScaledLength,
                });
            }
        }
        var precision = ColumnPrecision.Of(
            rows.Cells(rows.FieldColumn(field)), values, exact.All(ColumnPrecision.IsRound));
        var cells = reading.CellsOf(placed.Support, points.Length, row => (points[row], weights[row]));
        return new(placed.Support, Vectors.MaxAbs(values), precision, new(values.Length, Visit) { Cells = cells });
    }

    private GridSurvey Survey(Point[] points, double[]? weights)
    {
        // A point of no weight is not in the l2 norm, so it covers nothing. Boundary nodes often have none.
        const double OnBoundary = 1e-3;
        var reach = OnBoundary * asked.FinestSteps;
        bool Counts(Point point, int row) =>
            weights is null || weights[row] > 0 || asked.Domain.Locate(point, reach) != Place.Inside;

        if (weights is not null && weights.Sum() == 0)
        {
            throw new InputException("the weights sum to 0; each must be its point's volume");
        }
        var covering = points.Where(Counts).ToList();
        try
        {
            var lines = new GridLines(covering, asked.Domain);
            new Coverage(lines, asked).Require();
            return new(lines, asked);
        }
        catch (InputException fault) when (covering.Count < points.Length)
        {
            throw new InputException(
                $"{fault.Message} ({points.Length - covering.Count} rows of zero weight do not count)");
        }
    }

    private double Mean(int field, PointCloud cloud, int cell, Point at, int axis)
    {
        if (axis == asked.Domain.Dimension)
        {
            return reading.Exact(field, at);
        }
        var (from, to) = cloud.CellAround(cell, axis);
        double Along(double s) => cloud.Factor(axis, s) * Mean(field, cloud, cell, at.With(axis, s), axis + 1);
        return GaussLegendreRule.Integrate(Along, from, to, GaussPoints) / cloud.Extent(axis, from, to);
    }

    private sealed record Placed(PointCloud Cloud, double[] Weights, Support Support);
}
