using System.Globalization;

namespace Mms.Numerics;

/// <summary>Gives the names in a formula their meaning, and so turns its syntax into expressions.</summary>
internal sealed class Scope(int dimension, bool hasTime = false)
{
    private static readonly string[] Calculus = ["dx", "dy", "dz", "dt", "grad", "div", "curl", "laplacian", "dot"];
    private static readonly string[] Reserved = ["x", "y", "z", "t", "pi", "e"];

    private readonly Dictionary<string, Tensor> names = [];
    private int work;

    public int Dimension => dimension;

    public bool HasTime => hasTime;

    /// <summary>The same names, for formulas in other variables.</summary>
    public Scope Copy(int newDimension, bool newHasTime = false)
    {
        var copy = new Scope(newDimension, newHasTime);
        foreach (var (name, value) in names)
        {
            copy.names[name] = value;
        }
        return copy;
    }

    public void Define(string name, Tensor value) =>
        names[name] = !Tokenizer.IsName(name)
            ? throw new InputException($"'{name.Shortened()}' cannot be a name in a formula: use letters, digits and '_'")
            : Reserved.Contains(name) ? throw new InputException($"'{name}' already has a meaning in formulas: choose another name")
            : value;

    public bool Defines(string name) => names.ContainsKey(name);

    public Expr Scalar(string formula) => Bind(FormulaParser.Parse(formula)).Scalar;

    public Tensor Bind(Syntax syntax)
    {
        var parts = Array.ConvertAll(syntax.Parts, Bind);
        try
        {
            return Combine(syntax, parts);
        }
        catch (InputException fault)
        {
            throw new FormulaException(fault.Message, syntax.Position);
        }
    }

    private Tensor Combine(Syntax syntax, Tensor[] parts) => syntax.Kind switch
    {
        SyntaxKind.Number =>
            double.TryParse(syntax.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
                ? Expr.Number(value)
                : throw new InputException($"'{syntax.Text.Shortened()}' is not a finite number"),
        SyntaxKind.Name => Name(syntax.Text),
        SyntaxKind.Call => Call(syntax.Text, parts),
        SyntaxKind.Vector => new Tensor(parts),
        SyntaxKind.Group => parts[0],
        SyntaxKind.Negate => parts[0].Map(a => -a),
        SyntaxKind.Power => Expr.Pow(parts[0].Scalar, parts[1].Scalar),
        _ => parts.Skip(1).Zip(syntax.Text).Aggregate(parts[0], (left, next) => next.Second switch
        {
            '+' => left.Zip(next.First, (a, b) => a + b),
            '-' => left.Zip(next.First, (a, b) => a - b),
            '*' => left.Times(next.First),
            _ => left.Map(a => a / next.First.Scalar),
        }),
    };

    // 'E' and 'T' are more likely a forgotten parameter than e and t, so they are not read as those.
    private Tensor Name(string name) =>
        names.TryGetValue(name, out var value) ? value : (name is "E" or "T" ? name : name.ToLowerInvariant()) switch
        {
            "pi" => Expr.Number(Math.PI, "pi"),
            "e" => Expr.Number(Math.E, "e"),
            "t" => hasTime
                ? Expr.Variable(Expr.Time)
                : throw new InputException("'t' has no meaning here: only a custom equation with domain.time has a time"),
            ("x" or "y" or "z") and var axis => axis[0] - 'x' < dimension
                ? Expr.Variable(axis[0] - 'x')
                : throw new InputException(dimension == 0 ? $"'{axis}' has no meaning here" : $"'{axis}' has no meaning in {dimension}D"),
            var function when Function.All.ContainsKey(function) =>
                throw new InputException($"a function needs brackets: write {function}(…)"),
            _ when name.Length == 2 && name.All("xyzt".Contains) =>
                throw new InputException($"an operator is missing: write {name[0]}*{name[1]}"),
            _ => throw new InputException(
                Wording.Unknown("name", name,
                    [.. names.Keys.Where(known => known.Length > 1 || name.Equals(known, StringComparison.OrdinalIgnoreCase)),
                        .. Reserved.Where(known => name.Length > 1 || name.Equals(known, StringComparison.OrdinalIgnoreCase))])
                        + (name == "u" ? " (only the operator of equation = \"custom\" can use u)" : " (define it under [parameters])")),
        };

    private Tensor Call(string written, Tensor[] a)
    {
        var name = written.ToLowerInvariant();
        var function = Function.All.GetValueOrDefault(Function.Aliases.GetValueOrDefault(name, name));
        if (function is null && name != "pow" && !Calculus.Contains(name))
        {
            throw new InputException(names.ContainsKey(written) || Reserved.Contains(written)
                ? $"an operator is missing: write {written}*(…)"
                : Wording.Unknown("function", written, [.. Function.All.Keys, "ln", .. Calculus]));
        }
        var arity = function?.Arity ?? (name is "dot" or "pow" ? 2 : 1);
        if (name is "min" or "max" && a.Length > 2)
        {
            return a.Select(item => item.Scalar).Aggregate((left, right) => Expr.Call(name, left, right));
        }
        return a.Length != arity
            ? throw new InputException($"{name} takes {(arity == 1 ? "one argument" : "two arguments")}, not {a.Length}")
            : name switch
            {
                _ when function is not null => Expr.Call(function, Array.ConvertAll(a, item => item.Scalar)),
                "pow" => Expr.Pow(a[0].Scalar, a[1].Scalar),
                "dot" => a[0].Dot(a[1]),
                "grad" => a[0].Gradient(Math.Max(dimension, 1), Derive),
                "div" => a[0].Divergence(dimension, Derive),
                "curl" => a[0].Curl(dimension, Derive),
                "laplacian" => a[0].Map(u => Expr.Sum(Enumerable.Range(0, dimension).Select(axis => Derive(Derive(u, axis), axis)))),
                _ => a[0].Map(u => Derive(u, Expr.VariableNames.IndexOf(name[1]))),
            };
    }

    private Expr Derive(Expr expr, int axis) => (work += Expr.InOrder(expr).Count) > Limits.DifferentiationWork
        ? throw new InputException($"differentiating the formula takes more than the limit of {Limits.DifferentiationWork} steps")
        : expr.Derivative(axis);
}
