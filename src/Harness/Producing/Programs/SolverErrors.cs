using Mms.Harness.Convergence;
using Mms.Harness.Discrete;
using Mms.Harness.Formats;
using Mms.Harness.Judging;
using Mms.Harness.Problems;
using Mms.Harness.Refining;
using Mms.Harness.Results;

namespace Mms.Harness.Producing;

/// <summary>
/// The levels that an outside solver has written so far: their errors, their floors, and the verdicts on them.
/// </summary>
internal sealed class SolverErrors(Problem problem, OutsideSolver solver, IEnumerable<Norm> judged)
{
    private const int SlopeProbes = 256;

    // A step that is held at 1/n of its range is taken to leave an error of at most this/n of the solution.
    private const double FixedStepConstant = 100;

    private readonly Norm[] norms = [.. new[] { Norm.L2, Norm.Max }.Union(judged)];
    private readonly List<SolverOutput> outputs = [];
    private readonly List<string> warnings = [];
    private readonly VolumeCheck volumes = new(solver, problem.Data.Geometry.Metric);
    private Point[] slopes = [];
    private GridSequence[]? grids;

    public List<LevelResult> Results => outputs.ConvertAll(ResultOf);

    public List<string> Warnings =>
        [.. warnings.Concat(OutputWarnings.OfSetAside(outputs)).Concat(PrecisionWarnings()).Distinct()];

    /// <summary>Reads the output of the next level.</summary>
    /// <exception cref="SolveException">It cannot be trusted. The message is a clause that names the cause.</exception>
    public void Add(Rung level, string path)
    {
        grids ??= Start(solver.GridOf(level).Domain);
        var output = SolverOutput.Read(path, new(problem, solver, level, norms, warnings));
        foreach (var (field, measured) in output.Fields.Index())
        {
            if (measured.Support.Grid is { } grid)
            {
                volumes.Require(output.Level, field, measured.Support, outputs, warnings);
                grids[field].Add(level.Name, grid);
            }
        }
        outputs.Add(output);
    }

    /// <summary>The finest level whose errors are few enough to draw.</summary>
    public (Rung Level, string Field, List<ErrorSpot> Spots)? Mappable()
    {
        foreach (var output in Enumerable.Reverse(outputs))
        {
            var worst = Vectors.ArgMax(output.Fields.Count, field => output.Fields[field].Errors[Norm.Max]);
            if (output.Fields[worst].Spots is { } spots && !output.Level.HasNoGrid)
            {
                return (output.Level, problem.Fields[worst], spots);
            }
        }
        return null;
    }

    /// <summary>Refuses grids that, taken together, are not those asked for.</summary>
    public void RequireAskedGrids()
    {
        if (outputs[0].Level.HasNoGrid || grids is null)
        {
            return;
        }
        foreach (var sequence in grids)
        {
            if (sequence.Fault() is { } fault)
            {
                throw new SolveException(fault);
            }
        }
    }

    public OrderJudgement Judge(string subject, double claimed)
    {
        var samples = Results.ConvertAll(
            level => new ErrorSample(level.H, level.Errors[subject], level.Floors[subject]));
        var field = FieldOf(subject);
        var finest = outputs[^1];
        var judgement = OrderJudge.Judge(samples, claimed);
        var isAtFloor = judgement.Trend is Trend.RoundOff or Trend.Exact;
        if (isAtFloor && OutputWarnings.OfPrecision(RoundOffOf(finest, field)) is { } loss)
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

    // A subject that names no field is explained by the first.
    private int FieldOf(string subject)
    {
        bool IsNamed(string field) => norms.Any(norm => Subject(norm, field) == subject);
        return Math.Max(0, problem.Fields.ToList().FindIndex(IsNamed));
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
        if (before.Level.Cells != last.Level.Cells)
        {
            return null;
        }
        var asked = solver.GridOf(last.Level);
        return (asked.Mesh is null ? "grid.cells" : "the mesh", asked.Cells);
    }

    private GridSequence[] Start(Domain domain)
    {
        var time = solver.Time?.End ?? 0;
        var probes = domain.Probes.Take(SlopeProbes).ToList();
        warnings.AddRange(WeakProblem.Warnings(problem, probes, time));
        slopes = Array.ConvertAll(problem.Exact, exact => MeanSlopes.Of(exact, domain, probes, time));
        var variation = MeanSlopes.Variation(slopes, domain);
        return [.. problem.Fields.Select(_ => new GridSequence(variation))];
    }

    private LevelResult ResultOf(SolverOutput output) => new()
    {
        Cells = output.Level.Cells,
        H = solver.Ladder.StepOf(output.Level, problem),
        Steps = output.Level.Steps,
        Unknowns = output.Fields.Sum(measured => measured.Support.Count),
        Errors = BySubject((norm, field) => output.Fields[field].Errors[norm]),
        Floors = Uniform(output, floor => Math.Max(solver.Floor, floor.Total)),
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
            if (each.Count == 1)
            {
                continue;
            }
            foreach (var (field, name) in problem.Fields.Index())
            {
                values[Subject(norm, name)] = each[field];
            }
        }
        return values;
    }

    private static string Subject(Norm norm, string field) => $"{Names.Of(norm)}-{field}";

    private IEnumerable<string> PrecisionWarnings() => outputs
        .SelectMany(output => output.Fields.Select((_, field) => RoundOffOf(output, field)))
        .Select(OutputWarnings.OfPrecision)
        .OfType<string>();
}
