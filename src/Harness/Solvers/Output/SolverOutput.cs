using MathNet.Numerics.Integration;
using Mms.Harness.Discrete;
using Mms.Harness.Problems;

namespace Mms.Harness.Solvers;

/// <summary>
/// A field of one level: its greatest value, the precision of its values, and its error in each norm.
/// </summary>
internal sealed record MeasuredField(double Size, ColumnPrecision Precision, IReadOnlyDictionary<Norm, double> Errors);

/// <summary>
/// The table that an outside solver wrote for one level: checked to cover the domain, then measured against the exact
/// solution. It keeps only what was measured.
/// </summary>
internal sealed record SolverOutput
{
    private const int GaussPoints = 5;

    public required OutsideLevel Level { get; init; }

    public required int Rows { get; init; }

    /// <summary>The lines that lie outside the domain.</summary>
    public required IReadOnlyList<int> SetAside { get; init; }

    public required GridSurvey Grid { get; init; }

    /// <summary>How far printing may have moved each coordinate.</summary>
    public required Point Resolution { get; init; }

    /// <summary>The sum of the weights.</summary>
    public required double Volume { get; init; }

    public required bool HasWeights { get; init; }

    /// <summary>Each norm of the function 1.</summary>
    public required IReadOnlyDictionary<Norm, double> NormsOfOne { get; init; }

    public required IReadOnlyList<MeasuredField> Fields { get; init; }

    public static SolverOutput Read(
        string path, Problem problem, OutsideSolver solver, OutsideLevel level, Norm[] norms, List<string> warnings)
    {
        var asked = solver.GridOf(level);
        var table = Usable(() => new OutputTable(path, problem, solver, level, warnings), []);
        if (table.Count == 0)
        {
            throw new SolveException(
                $"the solver's output is on another domain: all its rows lie outside {asked.Domain.Bounds}");
        }
        var dimension = problem.Dimension;
        var coordinates = asked.Domain.Axes.Select(table.Finite).ToArray();
        var printed = coordinates.Select((values, axis) => ColumnPrecision.Of(table.Cells(axis), values, true))
            .ToList();
        var digits = printed.Max(column => column.Digits);
        var cloud = new PointCloud(coordinates, digits, asked, problem.Data.Geometry.Metric);
        var fields = Usable(() => problem.Fields.Select((_, field) => table.Finite(dimension + field)).ToList(), []);
        var given = table.HasWeights ? Usable(() => table.Volumes(dimension + fields.Count), []) : null;
        var grid = Usable(() => Survey(cloud.Points, given, asked), table.SetAside);
        var weights = given ?? Usable(() => cloud.Weights(solver.Values, warnings), []);
        var space = Space.Abstract(weights);
        var isJudged = Array.ConvertAll(cloud.Points, problem.IsJudgedAt);
        if (!isJudged.Contains(true))
        {
            throw new InputException(
                $"{problem.Data.ErrorsWhere?.Origin}: no point of the solver's output lies in the region");
        }
        Dictionary<Norm, double> NormsOf(double[] values) =>
            norms.ToDictionary(norm => norm, norm => space.Norm(norm, values));
        MeasuredField Measure(double[] values, int field)
        {
            var exact = ExactValues(problem.Exact[field], cloud, solver, dimension);
            var precision = ColumnPrecision.Of(
                table.Cells(dimension + field), values, exact.All(ColumnPrecision.IsRound));
            return new(
                Vectors.MaxAbs(values), precision, NormsOf(
                    Vectors.Of(values.Length, i => isJudged[i] ? values[i] - exact[i] : 0)));
        }
        return new()
        {
            Level = level,
            Rows = table.Count,
            SetAside = table.SetAside,
            Grid = grid,
            Resolution = asked.Domain.PerAxis(axis =>
                cloud.IsExact(axis) ? 0 : printed[axis].Resolution(Vectors.MaxAbs(coordinates[axis]))),
            Volume = weights.Sum(),
            HasWeights = table.HasWeights,
            NormsOfOne = NormsOf(Vectors.Of(weights.Length, _ => 1)),
            Fields = [.. fields.Select(Measure)],
        };
    }

    private static T Usable<T>(Func<T> read, IReadOnlyList<int> setAside)
    {
        try
        {
            return read();
        }
        catch (InputException fault)
        {
            var note = setAside.Count == 0
                ? ""
                : $" ({setAside.Count} rows, from line {setAside[0]}, lie outside the domain)";
            throw new SolveException($"the solver's output cannot be used: {fault.Message}{note}");
        }
    }

    private static GridSurvey Survey(Point[] points, double[]? weights, AskedGrid asked)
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

    private static double[] ExactValues(Formula exact, PointCloud cloud, OutsideSolver solver, int dimension)
    {
        var time = solver.Time?.End ?? 0;
        double Mean(int cell, Point at, int axis)
        {
            if (axis == dimension)
            {
                return exact.At(at, time);
            }
            var (from, to) = cloud.CellAround(cell, axis);
            double Along(double s) => cloud.Factor(axis, s) * Mean(cell, at.With(axis, s), axis + 1);
            return GaussLegendreRule.Integrate(Along, from, to, GaussPoints) / cloud.Extent(axis, from, to);
        }
        return solver.Values == Sampling.Points
            ? Array.ConvertAll(cloud.Points, point => exact.At(point, time))
            : Vectors.Of(cloud.Points.Length, cell => Mean(cell, default, 0));
    }
}
