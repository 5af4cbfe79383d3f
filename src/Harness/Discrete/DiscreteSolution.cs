namespace Mms.Harness.Discrete;

/// <summary>The solution on one level, its errors, and the errors that rounding alone would leave.</summary>
internal sealed class DiscreteSolution
{

    private readonly GridLevel level;
    private readonly double[] rounding;
    private readonly double[] judgedRounding;

    public DiscreteSolution(GridLevel level)
    {
        this.level = level;
        var parts = level.System.Parts;
        var count = level.Space.Count;
        Truncation = new(level.System, level.Problem);
        var solved = level.Solve(Truncation);
        Values = solved.Values;
        Multipliers = solved.Multipliers;
        Error = WhereJudged(Vectors.Of(count, i => Values[i] - Truncation.Exact[i]));
        rounding = solved.Rounding;
        judgedRounding = WhereJudged(rounding);

        Add("l2", Measure(Norm.L2));
        Add("max", Measure(Norm.Max));
        if (parts.Energy is not null)
        {
            Add("energy", Measure(Norm.Energy));
        }
        if (level.Space.Components > 1)
        {
            AddFields(level.Problem.Fields);
        }
        foreach (var (name, measure) in parts.Errors)
        {
            var value = measure(Values);
            var disturbed = measure(Disturbed);
            Add(name, (value, Math.Abs(disturbed - value) + Rounding.Unit * Math.Abs(value)));
        }
        if (parts.ShowsTruncation && level is not SteppedLevel)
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

    public OrderedDictionary<string, double> Errors { get; } = [];

    public OrderedDictionary<string, double> Floors { get; } = [];

    public (double Value, double Floor) Measure(Norm norm) => (Of(norm, Error), Of(norm, judgedRounding));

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
        foreach (var (component, field) in fields.Index())
        {
            double[] Only(double[] e) => Vectors.Of(e.Length, i => i % fields.Count == component ? e[i] : 0);
            Add($"l2-{field}", (Of(Norm.L2, Only(Error)), Of(Norm.L2, Only(judgedRounding))));
            Add($"max-{field}", (Of(Norm.Max, Only(Error)), Of(Norm.Max, Only(judgedRounding))));
        }
    }
}
