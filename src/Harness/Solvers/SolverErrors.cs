using Mms.Harness.Convergence;
using Mms.Harness.Discrete;
using Mms.Harness.Formats;
using Mms.Harness.Problems;
using Mms.Harness.Results;

namespace Mms.Harness.Solvers;

/// <summary>
/// The levels that an outside solver has written so far: their errors, their floors, and the verdicts on them.
/// </summary>
internal sealed class SolverErrors(Problem problem, OutsideSolver solver, IEnumerable<Norm> judged)
{
    private const int SlopeProbes = 256;

    // How far the sum of the weights may move from level to level, and fall short of the box's volume without a word.
    private const double MostChangeOfVolume = 1.9;
    private const double MostOfTheBox = 0.6;

    // A step that is held at 1/n of its range is taken to leave an error of at most this/n of the solution.
    private const double FixedStepConstant = 100;

    private readonly Norm[] norms = [.. new[] { Norm.L2, Norm.Max }.Union(judged)];
    private readonly List<SolverOutput> outputs = [];
    private readonly List<string> warnings = [];
    private Point[] slopes = [];
    private GridSequence[]? grids;

    public List<LevelResult> Results => outputs.ConvertAll(ResultOf);

    public List<string> Warnings =>
        [.. warnings.Concat(SetAsideWarning()).Concat(outputs.SelectMany(PrecisionWarnings)).Distinct()];

    /// <summary>Reads the output of the next level.</summary>
    /// <exception cref="SolveException">It cannot be trusted. The message is a clause that names the cause.</exception>
    public void Add(OutsideLevel level, string path)
    {
        grids ??= Start(solver.GridOf(level).Domain);
        var output = SolverOutput.Read(path, new(problem, solver, level, norms, warnings));
        foreach (var (field, measured) in output.Fields.Index())
        {
            if (measured.Support.Grid is { } grid)
            {
                RequireVolume(output.Level, field, measured.Support);
                grids[field].Add(level.Name, grid);
            }
        }
        outputs.Add(output);
    }

    /// <summary>The finest level whose errors are few enough to draw.</summary>
    public (OutsideLevel Level, string Field, List<ErrorSpot> Spots)? Mappable() => (
        from output in Enumerable.Reverse(outputs)
        let worst = Vectors.ArgMax(output.Fields.Count, field => output.Fields[field].Errors[Norm.Max])
        let spots = output.Fields[worst].Spots
        where spots is not null && !output.Level.HasNoGrid
        select ((OutsideLevel, string, List<ErrorSpot>)?)(output.Level, problem.Fields[worst], spots)).FirstOrDefault();

    /// <summary>Refuses grids that, taken together, are not those asked for.</summary>
    public void RequireAskedGrids()
    {
        if (!outputs[0].Level.HasNoGrid
            && grids?.Select(sequence => sequence.Fault()).OfType<string>().FirstOrDefault() is { } fault)
        {
            throw new SolveException(fault);
        }
    }

    public OrderJudgement Judge(string subject, double claimed)
    {
        var samples = Results.ConvertAll(
            level => new ErrorSample(level.H, level.Errors[subject], level.Floors[subject]));
        var field = Math.Max(
            0, problem.Fields.ToList().FindIndex(name => norms.Any(norm => Subject(norm, name) == subject)));
        var finest = outputs[^1];
        var judgement = OrderJudge.Judge(samples, claimed);
        if (judgement.Trend is Trend.RoundOff or Trend.Exact && PrecisionWarning(RoundOffOf(finest, field)) is { } loss)
        {
            judgement = judgement with { Message = $"{judgement.Message} {loss}" };
        }
        var mostOfSingle = outputs.ConvertAll(output => Uniform(output, roundOff => roundOff.MostOfSingle)[subject]);
        judgement = Stalls.OfSinglePrecision(samples, judgement, mostOfSingle, finest.Fields[field].Precision.Single);
        var size = Uniform(finest, roundOff => roundOff.Field.Size)[subject] + samples[^1].Error;
        if (HeldStep() is var (key, count))
        {
            judgement = Stalls.OfFixedStep(samples, judgement, key, FixedStepConstant * size / count);
        }
        judgement = Hints.OfAConstant(judgement, finest.Fields[field], problem.Fields[field]);
        return solver.Floor > 0 ? judgement : Hints.OfATolerance(judgement, samples, size);
    }

    private (string Key, double Count)? HeldStep()
    {
        if (outputs is not [.., var before, { Level: { Steps: { } steps, HasNoGrid: false } } last])
        {
            return null;
        }
        if (before.Level.Steps == steps)
        {
            return ("grid.steps", steps);
        }
        var asked = solver.GridOf(last.Level);
        return before.Level.Cells == last.Level.Cells
            ? (asked.Mesh is null ? "grid.cells" : "the mesh", asked.Cells)
            : null;
    }

    private GridSequence[] Start(Domain domain)
    {
        var probes = domain.Probes.Take(SlopeProbes).ToList();
        warnings.AddRange(WeakProblem.Warnings(problem, probes, solver.Time?.End ?? 0));
        slopes = Array.ConvertAll(
            problem.Exact, exact => domain.PerAxis(axis => MeanSlope(exact, probes, axis, domain.Bounds)));
        double Variation(Point slope, int axis) => slope[axis] * domain.Bounds.Sides[axis];
        double Share(Point slope, int axis) =>
            slope == default ? 0 : Variation(slope, axis) / domain.Axes.Max(other => Variation(slope, other));
        var variation = domain.PerAxis(axis => slopes.Max(slope => Share(slope, axis)));
        return [.. problem.Fields.Select(_ => new GridSequence(variation))];
    }

    private double MeanSlope(Formula exact, List<Point> probes, int axis, Box bounds)
    {
        var time = solver.Time?.End ?? 0;
        var step = 1e-4 * bounds.Sides[axis];
        double Change(Point probe) =>
            exact.Unchecked(probe.With(axis, probe[axis] + step), time) - exact.Unchecked(probe, time);
        return probes.Select(Change).Where(double.IsFinite).DefaultIfEmpty().Average(Math.Abs) / step;
    }

    // Weights that shrink with the step would flatter the l2 norm, and weights that do not would wrong it.
    private void RequireVolume(OutsideLevel level, int field, Support support)
    {
        foreach (var earlier in Enumerable.Reverse(outputs).Where(_ => support.HasWeights))
        {
            // Inner nodes alone lack the volume along the boundary, which on a coarse level is much.
            var asked = solver.GridOf(earlier.Level);
            var before = earlier.Fields[field].Support.Volume;
            var lacking = asked.Domain.Axes.Aggregate(
                1.0, (product, axis) => product * (1 + 2 / asked.FewestCells(axis)));
            var growth = support.Volume / before;
            if (growth < 1 / MostChangeOfVolume || growth > MostChangeOfVolume * lacking)
            {
                throw new SolveException($"the weights sum to {support.Volume.Show()}, and on {earlier.Level.Name} "
                    + $"to {before.Show()}; each must be its point's volume");
            }
        }
        if (support.Volume == 0)
        {
            throw new SolveException("the solver's output is short: its points span no volume");
        }
        if (solver.GridOf(level) is { WholeBox: { } box } && level.Cells >= 8
            && support.Volume < MostOfTheBox * VolumeOf(box))
        {
            warnings.Add(
                "The weights add up to much less than the box's volume, so the l2 norm may miss a part of the domain.");
        }
    }

    private double VolumeOf(Box box) => Enumerable.Range(0, box.Dimension).Aggregate(
        Radial.MeanFactor(problem.Data.Geometry.Metric, box.Low.X, box.High.X),
        (product, axis) => product * box.Sides[axis]);

    private LevelResult ResultOf(SolverOutput output) => new()
    {
        Cells = output.Level.Cells,
        H = output.Level.Step,
        Steps = output.Level.Steps,
        Unknowns = output.Fields.Sum(measured => measured.Support.Count),
        Errors = BySubject((norm, field) => output.Fields[field].Errors[norm]),
        Floors = Uniform(
            output, floor => Math.Max(solver.Floor, floor.OfDouble + floor.OfValues + floor.OfCoordinates)),
        DoubleFloors = Uniform(output, floor => Math.Max(solver.Floor, floor.OfDouble)),
    };

    private RoundOff RoundOffOf(SolverOutput output, int field)
    {
        // One format prints every level, so coordinates that are short on a coarse one only were round there.
        var domain = solver.GridOf(output.Level).Domain;
        double Own(SolverOutput of, int axis) => of.Fields[field].Support.Resolution[axis];
        double Least(int axis) =>
            outputs.Select(other => Own(other, axis)).Where(value => value > 0).DefaultIfEmpty().Min();
        var resolution = domain.PerAxis(axis => Math.Min(Own(output, axis), Least(axis)));
        return new(output.Level, domain, output.Fields[field], slopes[field], resolution);
    }

    // The norms of an error that has the same size at every point.
    private OrderedDictionary<string, double> Uniform(SolverOutput output, Func<RoundOff, double> size) =>
        BySubject((norm, field) => output.Fields[field].NormsOfOne[norm] * size(RoundOffOf(output, field)));

    private OrderedDictionary<string, double> BySubject(Func<Norm, int, double> value)
    {
        var values = new OrderedDictionary<string, double>();
        foreach (var norm in norms)
        {
            var each = problem.Fields.Select((_, field) => value(norm, field)).ToList();
            values[Names.Of(norm)] = norm switch
            {
                Norm.Max => each.Max(),
                Norm.L1 => each.Sum(),
                _ => each.Aggregate(double.Hypot),
            };
            for (var field = 0; each.Count > 1 && field < each.Count; field++)
            {
                values[Subject(norm, problem.Fields[field])] = each[field];
            }
        }
        return values;
    }

    private static string Subject(Norm norm, string field) => $"{Names.Of(norm)}-{field}";

    private IEnumerable<string> SetAsideWarning()
    {
        var each = outputs.Where(output => output.SetAside.Count > 0)
            .Select(
                output => $"{output.SetAside.Count} on {output.Level.Name} (the first on line {output.SetAside[0]})")
            .ToList();
        return each.Count == 0
            ? []
            : [$"Rows outside the domain were set aside, as ghost or masked points: {each.Listed()}."];
    }

    private IEnumerable<string> PrecisionWarnings(SolverOutput output) =>
        output.Fields.Select((_, field) => PrecisionWarning(RoundOffOf(output, field))).OfType<string>();

    private static string? PrecisionWarning(RoundOff floor)
    {
        const double Noticeable = 10;
        var loss = floor.OfValues + floor.OfCoordinates;
        var hidesErrors = loss > Noticeable * floor.OfDouble
            && Noticeable * OrderJudge.FloorMargin * loss > floor.Field.Errors[Norm.Max];
        if (!hidesErrors)
        {
            return null;
        }
        if (floor.OfCoordinates > floor.OfValues)
        {
            return "The solver's coordinates have too few digits, and that hides the errors of its finest levels. "
                + "Keep them in double precision, and print 17 significant digits.";
        }
        return floor.Field.Precision.Single == SinglePrecision.Yes
            ? "The solver's values are in single precision, and that hides the errors of its finest levels. "
                + "Keep them in double precision."
            : "The solver prints too few digits for its finest levels, and that hides their errors. "
                + "Print 17 significant digits.";
    }
}
