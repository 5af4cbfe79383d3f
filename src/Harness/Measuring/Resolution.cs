using Mms.Harness.Discrete;
using Mms.Harness.Problems;
using Mms.Harness.Producing;

namespace Mms.Harness.Measuring;

/// <summary>
/// Finds where a level is too coarse for a smooth problem. A right scheme's residual goes with the curvature of the
/// source and of the solution, so that must vary little over one step, in space and in time.
/// </summary>
internal sealed class Resolution(Problem problem, Box bounds)
{
    // The fourth difference against the second, over quarters of a step: a wave of nine steps, or a layer of 1.4.
    private const double MostVariation = 0.03;

    private const int SampledRows = 30;
    private const int MostSampledSteps = 2000;

    // The inner times are irrational shares, at which no factor such as sin(πt) vanishes.
    private static readonly double[] SharesOfTheRun = [0, 0.382, 0.707, 1];

    private static readonly HashSet<string> SmoothEverywhere =
        ["sin", "cos", "sinh", "cosh", "tanh", "atan", "exp", "erf"];

    /// <summary>
    /// What is not resolved and where, in words. The scan of a whole grid waits until it is asked for.
    /// </summary>
    public static Lazy<string?> Of(SolvedLevel level, IReadOnlyList<FieldSamples> fields)
    {
        var resolution = new Resolution(level.Problem, level.Domain.Bounds);
        if (level.Steady is { } steady)
        {
            return new(resolution.MayBeSingular() ? null : resolution.AtTheWorstRow(steady));
        }
        var hasErrorInSpace = level.Evolution is not { Run.Evolution.IsTimeAlone: true };
        var cells = fields.Select(field => field.Cells).ToList();
        var steps = level.Rung.Steps;
        return new(() => resolution.MayBeSingular() ? null : resolution.Anywhere(cells, hasErrorInSpace, steps));
    }

    private static bool MayBeSingular(Expr node) => node switch
    {
        { IsConstant: true } => false,
        { Op: Op.If } => true,
        { Op: Op.Divide } => !node.Arguments[1].IsConstant,
        { Op: Op.Power, Arguments: [_, var power] } => !(power.IsConstant && IsNatural(power.Value)),
        _ => node.Function is { } function && !SmoothEverywhere.Contains(function.Name),
    };

    private static bool IsNatural(double value) => value >= 0 && double.IsInteger(value);

    private static double Second(double[] f) => Finite(f[1] - 2 * f[2] + f[3]);

    private static double Fourth(double[] f) => Finite(f[0] - 4 * f[1] + 6 * f[2] - 4 * f[3] + f[4]);

    private static double Finite(double difference) => double.IsFinite(difference) ? Math.Abs(difference) : 0;

    /// <summary>The stretch on which a formula varies too fast, beside its greatest curvature; null if none.</summary>
    private static Stretch? Unresolved(Formula formula, List<Stretch> suspects, IEnumerable<Stretch> others)
    {
        if (suspects.Count == 0)
        {
            return null;
        }
        var values = suspects.ConvertAll(stretch => stretch.Quarters(formula));
        var second = values.Concat(others.Select(stretch => stretch.Quarters(formula))).Max(Second);
        var worst = Vectors.ArgMax(values.Count, i => Fourth(values[i]));
        var terms = formula.Expr.WithMagnitudeAt(suspects[worst].From, suspects[worst].Time).Magnitude;
        var rounding = Precision.OfAnEntry * Math.Max(terms, Vectors.MaxAbs(values[worst]));
        return Fourth(values[worst]) > MostVariation * second + rounding ? suspects[worst] : null;
    }

    // No grid resolves a jump or a singularity, so finer levels would not end the excuse.
    private bool MayBeSingular()
    {
        var formulas = problem.Exact.Concat(problem.Data.Coefficients.Values.SelectMany(coefficient => coefficient));
        return Expr.InOrder(formulas.Select(formula => formula.Expr)).Any(MayBeSingular);
    }

    private IEnumerable<(string What, Formula Formula)> FormulasOf(int field) =>
        problem.Sources.Skip(field).Take(1)
            .Select(source => ("source", source))
            .Append(("solution", problem.Exact[field]));

    // The scheme points to the place, so that no fault elsewhere can pass for a layer.
    private string? AtTheWorstRow(GridSystem system)
    {
        var row = system.Solution.Truncation.WorstRow();
        var suspects = LinksOf(system, row).ToList();
        var others = Noise.Indices(system.Space.Count, SampledRows).SelectMany(i => LinksOf(system, i));
        return FormulasOf(system.Space.FieldOf(row))
            .Where(one => Unresolved(one.Formula, suspects, others) is not null)
            .Select(one => $"the {one.What} around {system.Space.Describe(row)}, where the residual is greatest")
            .FirstOrDefault();
    }

    private IEnumerable<Stretch> LinksOf(GridSystem system, int row)
    {
        bool IsAcrossAPeriod(Point way) =>
            Enumerable.Range(0, bounds.Dimension).Any(axis => Math.Abs(way[axis]) > bounds.Sides[axis] / 2);

        var centre = system.Space.PointOf(row);
        return
            from column in system.System.L.Matrix.ColumnsOf(row).ToArray()
            let way = system.Space.PointOf(column) - centre
            where !IsAcrossAPeriod(way)
            select new Stretch(centre, way, problem.Now, Duration: 0);
    }

    private string? Anywhere(List<IReadOnlyList<Cell>> fields, bool hasErrorInSpace, int? steps)
    {
        string Place(Stretch found) =>
            found.Duration > 0 ? $"t = {found.Time.Show()}" : found.From.Show(problem.Dimension);

        var unresolved =
            from field in fields.Index()
            from stretches in new[] { hasErrorInSpace ? InSpace(field.Item) : [], InTime(field.Item, steps) }
            let suspects = stretches.ToList()
            from one in FormulasOf(field.Index)
            let found = Unresolved(one.Formula, suspects, others: [])
            where found is not null
            select $"the {one.What} around {Place(found.Value)}";
        return unresolved.FirstOrDefault();
    }

    private IEnumerable<Stretch> InSpace(IReadOnlyList<Cell> cells)
    {
        double[] times = problem.Data.Time is var (start, end)
            ? [.. SharesOfTheRun.Select(share => start + share * (end - start))]
            : [problem.Now];
        return
            from cell in cells
            from axis in Enumerable.Range(0, problem.Dimension)
            from side in (int[])[-1, 1]
            let to = Math.Clamp(cell.Centre[axis] + side * cell.Steps[axis], bounds.Low[axis], bounds.High[axis])
            from time in times
            select new Stretch(cell.Centre, cell.Centre.With(axis, to) - cell.Centre, time, Duration: 0);
    }

    private IEnumerable<Stretch> InTime(IReadOnlyList<Cell> cells, int? steps)
    {
        if (problem.Data.Time is not var (start, end) || steps is not { } count)
        {
            return [];
        }
        var tau = (end - start) / count;
        var points = cells.Count == 0
            ? [default]
            : Noise.Indices(cells.Count, SampledRows).Select(i => cells[i].Centre);
        return
            from point in points
            from step in count <= MostSampledSteps ? Enumerable.Range(0, count) : Noise.Indices(count, MostSampledSteps)
            select new Stretch(point, default, start + step * tau, tau);
    }

    /// <summary>One step of the level, in space or in time.</summary>
    private readonly record struct Stretch(Point From, Point Way, double Time, double Duration)
    {
        /// <summary>A formula at the ends and the quarters.</summary>
        public double[] Quarters(Formula formula)
        {
            var values = new double[5];
            for (var k = 0; k < values.Length; k++)
            {
                values[k] = formula.Unchecked(From + k / 4.0 * Way, Time + k / 4.0 * Duration);
            }
            return values;
        }
    }
}
