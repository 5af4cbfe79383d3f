using Mms.Harness.Formats;

namespace Mms.Harness.Discrete;

/// <summary>The solution on one level, its errors, and the errors that rounding alone would leave.</summary>
internal sealed class DiscreteSolution
{
    private readonly GridSystem level;
    private readonly double[] rounding;
    private readonly double[] judgedRounding;
    private readonly ElementErrors? integrals;
    private readonly (ElementNorms Values, ElementNorms Floors)? integrated;

    public DiscreteSolution(GridSystem level)
    {
        this.level = level;
        var parts = level.System.Parts;
        var count = level.Space.Count;
        Truncation = new(level.System, level.Problem);
        var solved = level.Solve(Truncation);
        Values = solved.Values;
        Multipliers = solved.Multipliers;
        Warnings = solved.Warnings;
        var error = Vectors.Of(count, i => Values[i] - Truncation.Exact[i]);
        foreach (var field in level.Problem.FieldsUpToAConstant)
        {
            error = level.Space.LessItsMean(error, i => level.Space.FieldOf(i) == field);
        }
        Error = WhereJudged(error);
        rounding = solved.Rounding;
        judgedRounding = WhereJudged(rounding);
        if (parts.Elements is { } elements)
        {
            integrals = new(level, elements);
            integrated = (integrals.OfSolution(Values, Truncation.Exact), integrals.Floors(rounding, Truncation.Size));
        }

        Add("l2", Measure(Norm.L2));
        Add("max", Measure(Norm.Max));
        if (integrals is not null)
        {
            Add("h1", Measure(Norm.H1));
        }
        if (parts.Energy is not null)
        {
            Add("energy", Measure(Norm.Energy));
        }
        if (level.Space.Fields > 1)
        {
            AddFields(level.Problem.Fields);
        }
        foreach (var (name, measure) in parts.Errors)
        {
            var value = measure(Values);
            var disturbed = measure(Disturbed);
            Add(name, (value, Math.Abs(disturbed - value) + Rounding.Unit * Math.Abs(value)));
        }
        if (parts.ShowsTruncation && level is not SteppedRun)
        {
            var floor = Enumerable.Range(0, count).Max(i => Truncation.At(i).Floor);
            Add("truncation", (Vectors.MaxAbs(Truncation.Values()), floor));
        }
    }

    public Truncation Truncation { get; }

    /// <summary>y at the unknowns, then the boundary values.</summary>
    public double[] Values { get; }

    /// <summary>The values as other rounding might have left them.</summary>
    public double[] Disturbed => Vectors.Of(Values.Length, i => Values[i] + (i < rounding.Length ? rounding[i] : 0));

    /// <summary>y − u at the unknowns, and zero outside the region in which errors are taken.</summary>
    public double[] Error { get; }

    /// <summary>λ in L y + λ = φ, where a constant is free.</summary>
    public double[] Multipliers { get; }

    public IReadOnlyList<string> Warnings { get; }

    public OrderedDictionary<string, double> Errors { get; } = [];

    public OrderedDictionary<string, double> Floors { get; } = [];

    public (double Value, double Floor) Measure(Norm norm) =>
        integrated is { } known && ElementErrors.Integrates(norm)
            ? (known.Values[norm], known.Floors[norm])
            : (Of(norm, Error), Of(norm, judgedRounding));

    /// <summary>
    /// A norm, that norm of one field or of a vector of them as "l2-p", or an error of the scheme's own.
    /// </summary>
    public (double Value, double Floor) Measure(string name)
    {
        if (Errors.TryGetValue(name, out var known))
        {
            return (known, Floors[name]);
        }
        var norm = NormNamed(name) ?? throw new SolveException($"a claim names an {Unknown(name)}");

        // Elements have one field, so its norm is that of the whole.
        return integrals is null
            ? (norm(Error), norm(judgedRounding))
            : Measure(Names.Parse<Norm>("norm", name.Split('-')[0]));
    }

    /// <summary>Null unless the name is a norm's, alone or with a field.</summary>
    public Func<double[], double>? NormNamed(string name)
    {
        var norms = Enum.GetValues<Norm>().ToDictionary(norm => Names.Of(norm));
        var parts = name.Split('-', 2);
        var components = parts is [_, var field] ? level.Problem.ComponentsNamed(field).ToList() : null;
        if (!norms.TryGetValue(parts[0], out var norm) || components is [])
        {
            return null;
        }
        bool IsChosen(int i) => components?.Contains(level.Problem.Fields[level.Space.FieldOf(i)]) ?? true;
        return e => Of(norm, Vectors.Of(e.Length, i => IsChosen(i) ? e[i] : 0));
    }

    // After a norm's name, it is the field that is wrong.
    private string Unknown(string name) => name.Split('-', 2) is [var norm, var field] && NormNamed(norm) is not null
        ? Wording.Unknown("field", field, level.Problem.Fields)
        : Wording.Unknown("error", name, Errors.Keys);

    private double[] WhereJudged(double[] error)
    {
        if (level.Problem.Data.ErrorsWhere is not { } region)
        {
            return error;
        }
        bool IsJudged(int i) => level.Problem.IsJudgedAt(level.Space.PointOf(i));
        if (!Enumerable.Range(0, error.Length).Any(IsJudged))
        {
            throw new InputException(
                $"{region.Origin}: no node of the level of {level.Size.Cells} cells lies in the region");
        }
        return Vectors.Of(error.Length, i => IsJudged(i) ? error[i] : 0);
    }

    private double Of(Norm norm, double[] e)
    {
        if (integrals is not null && ElementErrors.Integrates(norm))
        {
            return integrals.Of(e)[norm];
        }
        if (norm != Norm.Energy)
        {
            return level.Space.Norm(norm, e);
        }
        var energy = level[level.System.Parts.Energy ?? Discretization.Main];
        return Math.Sqrt(Math.Abs(Vectors.Dot(e, energy.Weighted.Times(e))));
    }

    private void Add(string name, (double Value, double Floor) error) => (Errors[name], Floors[name]) = error;

    private void AddFields(IReadOnlyList<string> fields)
    {
        foreach (var name in fields.SelectMany(field => (string[])[$"l2-{field}", $"max-{field}"]))
        {
            Add(name, Measure(name));
        }
    }
}
