using Mms.Harness.Discrete;
using Mms.Harness.Formats;
using Mms.Harness.Producing;
using Mms.Harness.Results;

namespace Mms.Harness.Measuring;

/// <summary>Measures a solved level, whichever door gave it. It solves nothing until an error is asked for.</summary>
internal sealed class ErrorMeter
{
    private const string Energy = "energy";
    private const string Truncation = "truncation";

    private readonly Lazy<IReadOnlyList<FieldSamples>> samples;
    private readonly Lazy<ErrorTable> table;
    private readonly Lazy<double[]> nodalErrors;
    private readonly List<ErrorInTime> history = [];

    public ErrorMeter(SolvedLevel level)
    {
        Level = level;
        samples = new(level.Fields);
        table = new(() => Summed(samples.Value));
        nodalErrors = new(FindNodalErrors);
        level.Evolution?.Run.OnSnapshot = Record;
    }

    public SolvedLevel Level { get; }

    public IReadOnlyList<FieldSamples> Samples => samples.Value;

    public ErrorTable Table => table.Value;

    /// <summary>
    /// y − u at a scheme's unknowns, as it is judged: less a free constant, and zero outside the region.
    /// </summary>
    public double[] NodalErrors => nodalErrors.Value;

    /// <summary>Set if a claim needs the whole level once all of them are solved.</summary>
    public bool IsKept { get; set; }

    private Problem Problem => Level.Problem;

    private DiscretizationParts? Parts => Level.Scheme?.System.Parts;

    /// <summary>
    /// A norm, that norm of one field or of a vector of them as "l2-p", or an error of the scheme's own.
    /// </summary>
    public Measured ErrorIn(string name)
    {
        if (Level.Scheme is { } scheme && !Table.HasAdded(name) && OfTheScheme(scheme, name) is { } own)
        {
            Table.Add(name, own);
        }
        if (ErrorName.Parse(name, Problem) is { } norm)
        {
            RequireAvailable(norm.Norm);
        }
        return Table.Find(name) ?? throw new SolveException($"a claim names an {Unknown(name)}");
    }

    /// <summary>The norm that an error has, of another function on the scheme's unknowns; l2 if it has none.</summary>
    public double NormLike(string name, GridSystem scheme, double[] function)
    {
        var norm = ErrorName.Parse(name, Problem) ?? new(Norm.L2, [.. Enumerable.Range(0, Problem.Fields.Count)]);
        return norm.Norm == Norm.Energy
            ? EnergyOf(scheme, norm, function)
            : Summed(SchemeSamples.OfFunction(scheme, function)).In(norm).Value;
    }

    /// <summary>All that is kept of the level.</summary>
    public Measurement Measurement()
    {
        var listed = ListedNames().Distinct().ToList();
        listed.ForEach(name => ErrorIn(name));
        return new(Level.Rung, Level.Step, Table, listed)
        {
            Domain = Level.Domain,
            IsRough = Level.Scheme?.Grid is RectangularGrid { IsRough: true },
            Unknowns = Samples.Sum(field => field.Count),
            Facts = Level.Scheme is { } scheme ? FactsOf(scheme) : [],
            UnresolvedAt = Resolution.Of(Level, Samples),
            Steady = Level.Steady is { } steady ? SteadyRecord.Of(steady, NodalErrors) : null,
            Steps = Level.Evolution is { } evolution ? new(evolution, history) : null,
            Whole = IsKept ? this : null,
        };
    }

    private static Dictionary<string, double> FactsOf(GridSystem scheme) => scheme.Grid.Facts
        .Concat(scheme.System.Parts.Facts)
        .Concat(scheme.Solution.Multipliers.Take(1).Select(lambda => ("lambda", lambda)))
        .ToDictionary();

    private static double EnergyOf(GridSystem scheme, ErrorName name, double[] function)
    {
        var e = Vectors.Of(function.Length, i => name.Fields.Contains(scheme.Space.FieldOf(i)) ? function[i] : 0);
        var energy = scheme[scheme.System.Parts.Energy ?? Discretization.Main];
        return Math.Sqrt(Math.Abs(Vectors.Dot(e, energy.Weighted.Times(e))));
    }

    private ErrorTable Summed(IReadOnlyList<FieldSamples> fields) =>
        new(Problem, [.. fields.Select((field, index) => new FieldErrors(field, Level, index))]);

    private IEnumerable<string> ListedNames()
    {
        var fields = Problem.Fields.Count > 1 ? Problem.Fields : [];
        if (Parts is not { } parts)
        {
            return Level.Norms.SelectMany(
                norm => fields.Select(field => ErrorName.Of(norm, field)).Prepend(Names.Of(norm)));
        }
        return
        [
            .. Level.Norms.Select(Names.Of),
            .. parts.Energy is null ? [] : (string[])[Energy],
            .. fields.SelectMany(field => (string[])[ErrorName.Of(Norm.L2, field), ErrorName.Of(Norm.Max, field)]),
            .. parts.Errors.Select(error => error.Name),
            .. parts.ShowsTruncation && Level.Steady is not null ? [Truncation] : (string[])[],
        ];
    }

    /// <summary>The errors that need the scheme's operators or its author's functions; null for any other.</summary>
    private Measured? OfTheScheme(GridSystem scheme, string name)
    {
        var solution = scheme.Solution;
        var parts = scheme.System.Parts;
        if (parts.Errors.FindLast(error => error.Name == name).Measure is { } measure)
        {
            return Measured.ByDisturbing(measure(solution.Values), measure(solution.Disturbed));
        }
        if (name == Truncation && parts.ShowsTruncation && Level.Steady is not null)
        {
            var floor = Enumerable.Range(0, scheme.Space.Count).Max(i => solution.Truncation.At(i).Floor);
            return new(Vectors.MaxAbs(solution.Truncation.Values()), floor);
        }
        if (ErrorName.Parse(name, Problem) is not { Norm: Norm.Energy } norm)
        {
            return null;
        }
        double JudgedRounding(int i) => Problem.IsJudgedAt(scheme.Space.PointOf(i)) ? solution.Rounding[i] : 0;
        var rounding = Vectors.Of(scheme.Space.Count, JudgedRounding);
        return new(EnergyOf(scheme, norm, NodalErrors), EnergyOf(scheme, norm, rounding));
    }

    private void RequireAvailable(Norm norm)
    {
        if (norm == Norm.H1 && !Level.Norms.Contains(norm))
        {
            throw new InputException(
                "the h1 norm needs a gradient between the nodes, "
                + "which only a scheme that is assembled by elements has");
        }
        if (norm == Norm.Energy && Level.Scheme is null)
        {
            throw new InputException("the energy norm needs an operator");
        }
    }

    // After a norm's name, it is the field that is wrong.
    private string Unknown(string name) =>
        name.Split('-', 2) is [var norm, var field] && ErrorName.Parse(norm, Problem) is not null
            ? Wording.Unknown("field", field, Problem.Fields)
            : Wording.Unknown("error", name, ListedNames());

    private double[] FindNodalErrors()
    {
        var scheme = Level.Scheme ?? throw new InvalidOperationException("only a scheme in C# has unknowns");
        var (space, y, u) = (scheme.Space, scheme.Solution.Values, scheme.Solution.Truncation.Exact);
        var fields = Table.Fields;
        return Vectors.Of(space.Count, i => fields[space.FieldOf(i)].AtPoints.AsJudged(space.PointOf(i), y[i] - u[i]));
    }

    private void Record(Space space, double time, double[] y, double[] u)
    {
        var sums = ErrorSums.Of(sink => SchemeSamples.AtNodes(space, y, u, sink), Problem, field: 0);
        history.Add(new(time, sums.In(Norm.L2).Error));
    }
}
