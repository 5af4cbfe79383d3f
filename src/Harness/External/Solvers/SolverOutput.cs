using MathNet.Numerics.Integration;

namespace Mms.Harness;

/// <summary>
/// The table that an outside solver wrote for one level: checked for completeness, then measured against the exact solution.
/// </summary>
internal sealed class SolverOutput
{
    private const int GaussPoints = 5;

    private readonly Problem problem;
    private readonly OutsideSolver solver;
    private readonly OutsideLevel level;
    private readonly PointCloud cloud;
    private readonly double[][] fields;
    private readonly int[] digits;
    private readonly double[] weights;

    public SolverOutput(string path, Problem problem, OutsideSolver solver, OutsideLevel level, SolverOutput? previous)
    {
        (this.problem, this.solver, this.level) = (problem, solver, level);
        try
        {
            var zones = TableReader.Read(path, "x");
            var table = zones[0] with { Rows = [.. zones.SelectMany(zone => zone.Rows)] };
            double[] Finite(int column) => table.Values(column, double.IsFinite, "finite");
            int DigitsOf(int column) => table.Rows.Max(row => Numbers.Digits(row.Cells[column]));
            var (axes, columns) = (Expr.VariableNames[..problem.Dimension].Select(axis => table.Need($"{axis}")).ToList(),
                problem.Fields.Select(table.Need).ToArray());
            (fields, digits) = (Array.ConvertAll(columns, Finite), Array.ConvertAll(columns, DigitsOf));
            cloud = new([.. axes.Select(Finite)], axes.Max(DigitsOf), solver.FillsBox ? solver.Box : null, level.Cells);
            cloud.RequireComplete();
            weights = table.Find("weight") is { } given
                ? table.Values(given, weight => weight >= 0 && double.IsFinite(weight), "a volume")
                : cloud.Weights(solver.Values, Warnings);
        }
        catch (InputException fault)
        {
            throw new SolveException($"the solver's output cannot be used: {fault.Message}");
        }
        if (weights.Sum() is var volume
            && (volume == 0 || (previous is not null && Math.Abs(Math.Log(volume / previous.weights.Sum())) > Math.Log(1.9))))
        {
            throw new SolveException(
                $"the weights sum to {volume.Show()}{(previous is null ? "" : $", and on the level before to {previous.weights.Sum().Show()}")}; each must be its point's volume");
        }
        if (previous is not null && level.Cells > previous.level.Cells && Points.Count <= previous.Points.Count)
        {
            throw new SolveException(
                $"the solver's output is stale or short: it has {Points.Count} points, and the level before had {previous.Points.Count}");
        }
        // Orders are measured by the step that was asked for, so a grid that is refined faster would flatter the solver.
        if (previous is { Points.Count: >= 8, level.Cells: >= 4 } && level.Cells > previous.level.Cells
            && Points.Count > 1.8 * previous.Points.Count * Math.Pow(previous.level.Step / level.Step, problem.Dimension))
        {
            throw new SolveException(
                $"the solver's grid is not the one asked for: it has {Points.Count} points, and the level before had {previous.Points.Count}");
        }
        if (solver is { FillsBox: true, Box: { } box } && level.Cells >= 8
            && volume < 0.6 * Enumerable.Range(0, box.Dimension).Aggregate(1.0, (product, axis) => product * box.Sides[axis]))
        {
            Warnings.Add("The weights add up to much less than the box's volume, so the l2 norm may miss a part of the domain.");
        }
    }

    public IReadOnlyList<Point> Points => cloud.Points;

    public List<string> Warnings { get; } = [];

    public LevelResult Measured(LevelResult result, IEnumerable<Norm> asked)
    {
        var errors = fields.Select((values, field) => Vectors.Of(values.Length, i => values[i] - Exact(field, i))).ToList();
        var (floors, space) = (fields.Select((_, field) => FloorOf(field, errors[field])).ToList(), Space.Abstract(weights));
        var (measured, floored) = (new OrderedDictionary<string, double>(), new OrderedDictionary<string, double>());
        foreach (var norm in new[] { Norm.L2, Norm.Max }.Union(asked))
        {
            foreach (var (target, values) in new[] { (measured, errors), (floored, floors) })
            {
                var each = values.ConvertAll(e => space.Norm(norm, e));
                target[Names.Of(norm)] = norm == Norm.Max ? each.Max() : norm == Norm.L1 ? each.Sum() : each.Aggregate(double.Hypot);
                foreach (var (field, value) in problem.Fields.Zip(each).Where(_ => each.Count > 1))
                {
                    target[$"{Names.Of(norm)}-{field}"] = value;
                }
            }
        }
        return result with { Unknowns = Points.Count * fields.Length, Errors = measured, Floors = floored };
    }

    private double Exact(int field, int point)
    {
        var (u, time) = (problem.Exact[field], solver.Time?.End ?? 0);
        double Mean(Point at, int axis) => axis == problem.Dimension ? u.At(at, time) : cloud.CellAround(point, axis) is var (from, to)
            ? GaussLegendreRule.Integrate(s => Mean(at.With(axis, s), axis + 1), from, to, GaussPoints) / (to - from) : 0;
        return solver.Values == Sampling.Points ? u.At(Points[point], time) : Mean(default, 0);
    }

    // The solver's matrix is not known, so its rounding is taken to grow as a second difference's does. Printing adds its own.
    private double[] FloorOf(int field, double[] errors)
    {
        var size = Vectors.MaxAbs(fields[field]);
        var rounding = Rounding.Unit * size * (4 + 0.02 * Math.Pow(Points.Count, 2.0 / problem.Dimension) + Math.Sqrt(level.Steps ?? 0));
        var printing = size == 0 || digits[field] < 3
            ? 0
            : 0.3 * Math.Pow(10, Math.Floor(Math.Log10(size * (1 - 1e-9))) + 1 - digits[field]) + size * cloud.RelativeRounding;
        if (printing > 10 * rounding && OrderJudge.FloorMargin * printing > Vectors.MaxAbs(errors) / 10)
        {
            Warnings.Add("The solver prints too few digits for its finest levels, and that hides their errors. Print 17 significant digits.");
        }
        return Vectors.Of(errors.Length, _ => Math.Max(solver.Floor, rounding + printing));
    }
}
