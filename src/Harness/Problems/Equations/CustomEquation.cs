using Mms.Harness.Problems;

namespace Mms.Harness;

/// <summary>
/// Any equation, written as a formula in its fields: linear or not, steady or not, scalar or a system. A scheme reads
/// what it needs with <see cref="Problem.Parameter"/> and <see cref="Problem.Coefficient"/>.
/// </summary>
public sealed class CustomEquation : Problem
{
    private const double Agreement = 1e-10;

    /// <summary>
    /// A scalar equation in u, such as <c>"-laplacian(u) + c*u"</c>, with a formula for each parameter.
    /// </summary>
    public CustomEquation(
        int dimension, string solution, string equation, params (string Name, string Formula)[] parameters)
        : this(dimension, [("u", solution)], [equation], parameters)
    {
    }

    /// <summary>
    /// A system. A field may be a vector, written <c>[a, b]</c>, whose components are then named w1 and w2. Sources and
    /// solutions are numbered by component, in the order given.
    /// </summary>
    public CustomEquation(
        int dimension,
        (string Name, string Solution)[] fields,
        string[] equations,
        params (string Name, string Formula)[] parameters)
        : this(Parsed(dimension, fields, equations, parameters))
    {
    }

    internal CustomEquation(ProblemData data, CustomOperator left)
        : this((data.With(CustomOperator.Key, left.Apply(data)), left))
    {
    }

    private CustomEquation((ProblemData Data, CustomOperator Left) applied)
        : base(applied.Data) => Left = applied.Left;

    internal CustomOperator Left { get; }

    internal override string Equation => "custom";

    internal override IReadOnlyList<string> Fields => Left.Fields;

    internal override bool OperatorDependsOnTime => Left.Uses("t")
        || Data.Parameters.Any(
            entry => Left.Uses(entry.Key) && entry.Value.Value.Components.Any(part => part.DependsOn(Expr.Time)))
        || Data.Geometry.DependsOnTime;

    internal override IEnumerable<string> ComponentsNamed(string name) =>
        Fields.Contains(name) ? [name] : Left.ComponentsNamed(name);

    internal override IEnumerable<Term> Terms() =>
        [new("the operator", Array.ConvertAll(Data.Coefficients[CustomOperator.Key], equation => equation.Expr))];

    internal override IEnumerable<Term[]> TermsByEquation() => Left.Terms(Data);

    internal override Problem With(ProblemData other) => new CustomEquation(other, Left);

    internal override string? WhyNotFrozen(Point point)
    {
        if (Array.Exists(["x", "y", "z"], Left.Uses) || Data.Parameters.Values.Any(parameter => parameter.IsDerived))
        {
            return "coefficients that can be frozen: name each under the parameters, with no derivative in it";
        }
        return ChangesBy(u => 2 * u, (before, after) => after - 2 * before, point) ? "a linear equation" : null;
    }

    /// <summary>Whether each equation is the time derivative of its own field, plus terms that have none.</summary>
    internal bool IsEvolutionAt(Point point)
    {
        var clock = Expr.Variable(Expr.Time) - Now;
        return Sources.Length == Exact.Length
            && !ChangesBy(u => u + clock, (before, after) => after - before - 1, point);
    }

    private static (ProblemData, CustomOperator) Parsed(
        int dimension, (string Name, string Solution)[] fields, string[] equations,
        (string Name, string Formula)[] named)
    {
        var data = ProblemData.Parse(dimension, "0");
        var scope = ProblemData.ScopeOf(dimension);
        foreach (var (name, text) in named)
        {
            Formula.Parse(text, name, scope);
            var value = scope.Bind(FormulaParser.Parse(text));
            scope.Define(name, value);
            data = data with { Parameters = data.Parameters.SetItem(name, new(value, text, name, dimension)) };
        }
        if (Array.Find(fields, field => scope.Defines(field.Name)).Name is { } both)
        {
            throw new InputException($"'{both}' is both a field and a parameter");
        }
        var solutions = Array.ConvertAll(
            fields, field => Formula.Parse(field.Solution, $"solution {field.Name}", scope));
        var left = new CustomOperator(
            scope,
            [.. fields.Zip(solutions, (field, components) => (field.Name, components.Length))],
            Array.ConvertAll(equations, text => new Written(text, "equation")));
        data = data with { Solution = [.. solutions.SelectMany(components => components)] };
        return (data.With(CustomOperator.Key, left.Apply(data)), left);
    }

    private bool ChangesBy(Func<Expr, Expr> change, Func<double, double, double> defect, Point point)
    {
        var changed = Left.Apply(Data with { Solution = Array.ConvertAll(Data.Solution, u => u.With(change(u.Expr))) });
        return Data.Coefficients[CustomOperator.Key].Zip(changed).Any(pair =>
        {
            var before = pair.First.Expr.WithMagnitudeAt(point, Now);
            var after = pair.Second.Expr.WithMagnitudeAt(point, Now);
            return !(Math.Abs(defect(before.Value, after.Value)) <= Agreement * (before.Magnitude + after.Magnitude));
        });
    }
}
