using System.Collections.Immutable;

namespace Mms.Harness.Problems;

/// <summary>
/// The formulas that define a problem. <c>Source</c> is set only to keep a source while its coefficients are tampered with.
/// </summary>
internal sealed record ProblemData(int Dimension, Formula[] Solution, ImmutableSortedDictionary<string, Formula[]> Coefficients,
    Formula[]? Source = null)
{
    public static ProblemData Parse(int dimension, string solution, params (string Key, string? Text)[] coefficients)
    {
        var scope = dimension is >= 1 and <= 3
            ? new Scope(dimension)
            : throw new InputException($"the dimension must be 1, 2 or 3, not {dimension}");
        return new(dimension, Formula.Parse(solution, "solution", scope),
            coefficients.Where(c => c.Text is not null)
                .ToImmutableSortedDictionary(c => c.Key, c => Formula.Parse(c.Text!, c.Key, scope), StringComparer.Ordinal));
    }

    /// <summary>A coefficient with one of the allowed numbers of components, or its default.</summary>
    public Formula[] Coefficient(string key, double fallback, params int[] sizes) => Coefficients.GetValueOrDefault(key) switch
    {
        null => [.. Enumerable.Repeat(new Formula(fallback, key, Dimension), sizes[0])],
        var given when sizes.Contains(given.Length) => given,
        var given => throw new InputException(
            $"{given[0].Origin} has {given.Length} components, and {Dimension}D needs {string.Join(" or ", sizes.Distinct())}"),
    };

    public ProblemData MapCoefficients(Func<string, Expr, Expr> map) => this with
    {
        Coefficients = Coefficients.ToImmutableSortedDictionary(c => c.Key, c => Array.ConvertAll(c.Value, f => f.With(map(c.Key, f.Expr))),
            StringComparer.Ordinal),
    };
}

/// <summary>One named part of an equation's left side, applied to the solution: an expression for each equation.</summary>
internal sealed record Term(string Name, params Expr[] Values);
