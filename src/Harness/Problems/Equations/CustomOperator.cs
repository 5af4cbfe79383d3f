namespace Mms.Harness.Problems;

/// <summary>A piece of text, and where it came from.</summary>
internal sealed record Written(string Text, string Origin);

/// <summary>The left sides of a custom equation as they were written, which can be applied to any solution.</summary>
internal sealed class CustomOperator
{
    public const string Key = "operator";

    private const int MostFields = 32;

    private static readonly string[] Derivatives = ["dx", "dy", "dz", "dt", "grad", "div", "curl", "laplacian"];

    private readonly Scope scope;
    private readonly IReadOnlyList<(string Name, int Size)> unknowns;
    private readonly IReadOnlyList<Written> equations;

    public CustomOperator(
        Scope scope, IReadOnlyList<(string Name, int Size)> unknowns, IReadOnlyList<Written> equations)
    {
        this.scope = scope;
        this.unknowns = unknowns;
        this.equations = equations;
        Fields = [.. unknowns.SelectMany(unknown => ComponentsOf(unknown.Name, unknown.Size))];
        if (Fields.Count is 0 or > MostFields
            || Fields.Distinct(StringComparer.OrdinalIgnoreCase).Count() < Fields.Count)
        {
            throw new InputException($"there must be from one field to the limit of {MostFields}, "
                + "and their names must differ by more than case");
        }
    }

    /// <summary>The name of each scalar component.</summary>
    public IReadOnlyList<string> Fields { get; }

    public bool HasTimeDerivative => Syntaxes.Any(syntax => syntax.Calls("dt"));

    /// <summary>A term that holds a field and no derivative, as a reaction does; null if there is none.</summary>
    public string? Sink => equations.SelectMany(equation => Summands(equation.Text))
        .Where(term => term.Syntax.Names.Any(name => Fields.Contains(name) || ComponentsNamed(name).Any()))
        .FirstOrDefault(term => !Array.Exists(Derivatives, term.Syntax.Calls)).Text;

    private IEnumerable<Syntax> Syntaxes => equations.Select(equation => FormulaParser.Parse(equation.Text));

    public bool Uses(string name) => Syntaxes.Any(syntax => syntax.Names.Contains(name));

    /// <summary>The components of a field or of a vector of fields; none if there is no such name.</summary>
    public IEnumerable<string> ComponentsNamed(string name) =>
        unknowns.Where(unknown => unknown.Name == name).SelectMany(unknown => ComponentsOf(name, unknown.Size));

    /// <summary>The left sides, for the data's solution, parameters and coordinates.</summary>
    public Formula[] Apply(ProblemData data)
    {
        var bound = ScopeOf(data);
        return [.. equations.SelectMany(equation => Formula.Parse(equation.Text, equation.Origin, bound))];
    }

    /// <summary>The terms of each sum, each named by its own text.</summary>
    public IEnumerable<Term[]> Terms(ProblemData data) => equations.Select(equation =>
    {
        var bound = ScopeOf(data);
        return Summands(equation.Text)
            .Select(term => new Term(term.Text, [.. bound.Bind(term.Syntax).Components]))
            .ToArray();
    });

    private static IEnumerable<(string Text, Syntax Syntax)> Summands(string text)
    {
        var parts = FormulaParser.Parse(text) is { Kind: SyntaxKind.Sum } sum ? sum.Parts : [];
        return parts.Select((part, index) =>
        {
            var end = index + 1 < parts.Length ? parts[index + 1].Position : text.Length;
            return (text[part.Position..end].TrimEnd(' ', '+', '-', '−').Shortened(), part);
        });
    }

    private static IEnumerable<string> ComponentsOf(string name, int size) =>
        size == 1 ? [name] : Enumerable.Range(1, size).Select(i => $"{name}{i}");

    private Scope ScopeOf(ProblemData data)
    {
        var bound = scope.Copy(data.Dimension, newHasTime: true, data.IsLaidOut ? data.Geometry.Metric : null);
        foreach (var (name, parameter) in data.Parameters)
        {
            bound.Define(name, parameter.Value);
        }
        var next = 0;
        foreach (var (name, size) in unknowns)
        {
            var components = data.Solution[next..(next += size)].Select(formula => new Tensor(formula.Expr)).ToList();
            bound.Define(name, size == 1 ? components[0] : new(components));
        }

        // The components of a vector have names of their own too.
        foreach (var (name, formula) in Fields.Zip(data.Solution).Where(field => !bound.Defines(field.First)))
        {
            bound.Define(name, formula.Expr);
        }
        return bound;
    }
}
