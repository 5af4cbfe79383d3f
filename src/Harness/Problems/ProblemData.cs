using System.Collections.Immutable;

namespace Mms.Harness.Problems;

/// <summary>The formulas that define a problem.</summary>
internal sealed record ProblemData(int Dimension, Formula[] Solution)
{
    public ImmutableSortedDictionary<string, Formula[]> Coefficients { get; init; } =
        ImmutableSortedDictionary.Create<string, Formula[]>(StringComparer.Ordinal);

    public ImmutableSortedDictionary<string, NamedParameter> Parameters { get; init; } =
        ImmutableSortedDictionary.Create<string, NamedParameter>(StringComparer.Ordinal);

    public Geometry Geometry { get; init; } = Geometry.Plain;

    public bool IsLaidOut => Geometry != Geometry.Plain;

    /// <summary>The fields whose error is judged with its weighted mean removed.</summary>
    public IReadOnlyList<string> UpToConstant { get; init; } = [];

    /// <summary>The interval of an unsteady problem.</summary>
    public (double Start, double End)? Time { get; init; }

    /// <summary>The time at which the formulas are taken.</summary>
    public double Now { get; init; }

    /// <summary>A source that stands in for the derived one, to learn how a scheme takes it.</summary>
    public Func<Point, double>? TrialSource { get; init; }

    /// <summary>The region in which errors are taken; null for the whole domain.</summary>
    public Formula? ErrorsWhere { get; init; }

    /// <summary>A source in place of the derived one, for a problem that is posed for its operator.</summary>
    public Formula[]? Source { get; init; }

    /// <summary>Whether a coefficient gives the velocity, by itself or as its stream function.</summary>
    public static bool IsFlow(string key) => key is "velocity" or "stream-function";

    /// <summary>What a formula that is given in C# may use.</summary>
    public static Scope ScopeOf(int dimension) => new(dimension, hasTime: true);

    public static ProblemData Parse(int dimension, string solution, params (string Key, string? Text)[] coefficients)
    {
        if (dimension is < 1 or > 3)
        {
            throw new InputException($"the dimension must be 1, 2 or 3, not {dimension}");
        }
        var scope = ScopeOf(dimension);
        var data = new ProblemData(dimension, Formula.Parse(solution, "solution", scope));
        foreach (var (key, text) in coefficients)
        {
            data = text is null ? data : data.With(key, Formula.Parse(text, key, scope));
        }
        return data;
    }

    public ProblemData With(string key, Formula[] coefficient) =>
        this with { Coefficients = Coefficients.SetItem(key, coefficient) };

    /// <summary>A coefficient with one of the allowed numbers of components, or its default.</summary>
    public Formula[] Coefficient(string key, double fallback, params int[] sizes)
    {
        if (!Coefficients.TryGetValue(key, out var given))
        {
            return [.. Enumerable.Repeat(new Formula(fallback, key, Dimension), sizes[0])];
        }
        if (!sizes.Contains(given.Length))
        {
            var needed = string.Join(" or ", sizes.Distinct());
            throw new InputException(
                $"{given[0].Origin} has {given.Length} components, and {Dimension}D needs {needed}");
        }
        return given;
    }

    public ProblemData MapCoefficients(Func<string, Expr, Expr> map)
    {
        var mapped = this with
        {
            Parameters = Parameters.SetItems(Parameters.Select(
                entry => KeyValuePair.Create(entry.Key, entry.Value.Map(value => map(entry.Key, value))))),
        };

        // A custom operator is applied anew to whatever comes of this.
        foreach (var (key, formulas) in Coefficients.Where(entry => entry.Key != CustomOperator.Key))
        {
            mapped = mapped.With(key, Array.ConvertAll(formulas, formula => formula.With(map(key, formula.Expr))));
        }
        return mapped;
    }
}
