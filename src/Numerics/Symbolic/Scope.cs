using System.Globalization;

namespace Mms.Numerics;

/// <summary>Gives the names in a formula their meaning, and so turns its syntax into expressions.</summary>
internal sealed partial class Scope(int dimension, bool hasTime = false)
{
    private static readonly string[] Reserved = ["x", "y", "z", "t", "pi", "e"];

    private readonly Dictionary<string, Tensor> names = [];

    public int Dimension => dimension;

    public bool HasTime => hasTime;

    /// <summary>m in div w = ∂(x^m w_x)/∂x / x^m + …; zero in Cartesian coordinates.</summary>
    public int Metric { get; init; }

    /// <summary>The same names, for formulas in other variables.</summary>
    public Scope Copy(int newDimension, bool newHasTime = false, int? metric = null)
    {
        var copy = new Scope(newDimension, newHasTime) { Metric = metric ?? Metric, Quotients = Quotients };
        foreach (var (name, value) in names)
        {
            copy.names[name] = value;
        }
        return copy;
    }

    public void Define(string name, Tensor value)
    {
        if (!Tokenizer.IsName(name))
        {
            throw new InputException(
                $"'{name.Shortened()}' cannot be a name in a formula: use letters, digits and '_'");
        }
        if (Reserved.Contains(name))
        {
            throw new InputException($"'{name}' already has a meaning in formulas: choose another name");
        }
        names[name] = value;
    }

    public Tensor this[string name] => names[name];

    public bool Defines(string name) => names.ContainsKey(name);

    public Expr Scalar(string formula) => Bind(FormulaParser.Parse(formula)).Scalar;

    public Tensor Bind(Syntax syntax)
    {
        if (syntax is { Kind: SyntaxKind.Call, Parts: [var condition, ..] } && IsIf(syntax.Text)
            && !condition.IsCondition)
        {
            throw new FormulaException("'if' starts with a comparison, as in if(x < 0.5, 1, 10)", condition.Position);
        }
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
        SyntaxKind.Number => Number(syntax.Text),
        SyntaxKind.Name => Name(syntax.Text),
        SyntaxKind.Call => Call(syntax.Text, parts),
        SyntaxKind.Vector => new Tensor(parts),
        SyntaxKind.Group => parts[0],
        SyntaxKind.Negate => parts[0].Map(a => -a),
        SyntaxKind.Power => Expr.Pow(parts[0].Scalar, parts[1].Scalar),
        SyntaxKind.Comparison => Condition(parts, signs: syntax.Text),
        _ => Chain(parts, operators: syntax.Text),
    };

    /// <summary>1 where all the comparisons hold, as in a &lt; x &lt; b, and 0 elsewhere.</summary>
    private static Expr Condition(Tensor[] sides, string signs)
    {
        var all = Expr.One;
        for (var i = signs.Length - 1; i >= 0; i--)
        {
            var (a, b) = (sides[i].Scalar, sides[i + 1].Scalar);
            all = signs[i] switch
            {
                '<' => Expr.If(b - a, all, 0),
                '>' => Expr.If(a - b, all, 0),
                '≤' => Expr.If(a - b, 0, all),
                _ => Expr.If(b - a, 0, all),
            };
        }
        return all;
    }

    private static Expr Number(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        if (!isNumber || !double.IsFinite(value))
        {
            throw new InputException($"'{text.Shortened()}' is not a finite number");
        }
        return Expr.Number(value);
    }

    private static Tensor Chain(Tensor[] parts, string operators)
    {
        var result = parts[0];
        foreach (var (symbol, operand) in operators.Zip(parts.Skip(1)))
        {
            result = symbol switch
            {
                '+' => result.Zip(operand, (a, b) => a + b),
                '-' => result.Zip(operand, (a, b) => a - b),
                '*' => result.Times(operand),
                _ => result.Map(a => a / operand.Scalar),
            };
        }
        return result;
    }

    private Tensor Name(string written)
    {
        if (names.TryGetValue(written, out var value))
        {
            return value;
        }
        // 'E' and 'T' are more likely a forgotten parameter than e and t, so they are not read as those.
        var name = written is "E" or "T" ? written : written.ToLowerInvariant();
        return name switch
        {
            "pi" => Expr.Number(Math.PI, "pi"),
            "e" => Expr.Number(Math.E, "e"),
            "t" when hasTime => Expr.Variable(Expr.Time),
            "x" or "y" or "z" when name[0] - 'x' < dimension => Expr.Variable(name[0] - 'x'),
            _ => throw new InputException(WhyMeaningless(name, written)),
        };
    }

    private string WhyMeaningless(string name, string written) => name switch
    {
        "t" => "'t' has no meaning here: only an equation with domain.time has a time",
        "x" or "y" or "z" when dimension == 0 => $"'{name}' has no meaning here",
        "x" or "y" or "z" => $"'{name}' has no meaning in {dimension}D",
        _ when Function.All.ContainsKey(name) => $"a function needs brackets: write {name}(…)",
        _ when written.Length == 2 && written.All(Expr.VariableNames.Contains) =>
            $"an operator is missing: write {written[0]}*{written[1]}",
        _ => UnknownName(written),
    };

    private string UnknownName(string name)
    {
        // Any letter is one edit from any other, so nearness alone would suggest too much.
        bool DiffersOnlyInCase(string known) => name.Equals(known, StringComparison.OrdinalIgnoreCase);
        var defined = names.Keys.Where(known => known.Length > 1 || DiffersOnlyInCase(known));
        var reserved = Reserved.Where(known => name.Length > 1 || DiffersOnlyInCase(known));
        var hint = name == "u"
            ? "only the operator of equation = \"custom\" can use u"
            : "define it under [parameters]";
        return $"{Wording.Unknown("name", name, [.. defined, .. reserved])} ({hint})";
    }
}
