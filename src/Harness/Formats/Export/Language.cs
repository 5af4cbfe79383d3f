using System.Diagnostics;

namespace Mms.Harness.Formats;

/// <summary>
/// Writes expressions in one language. A subexpression that is shared or long gets a name; brackets keep every order
/// of operations.
/// </summary>
internal abstract class Language
{
    protected const string Notice = "A manufactured solution, its source and its gradient, written by 'mms source'.";

    private const int LongestExpression = 45;

    public static IReadOnlyDictionary<string, Language> All { get; } = new OrderedDictionary<string, Language>
    {
        ["c"] = new CLanguage(),
        ["fortran"] = new FortranLanguage(),
        ["python"] = new PythonLanguage(),
        ["csharp"] = new CSharpLanguage(),
        ["julia"] = new JuliaLanguage(),
        ["matlab"] = new MatlabLanguage(),
        ["freefem"] = new FreeFemLanguage(),
        ["ufl"] = new UflLanguage(),
        ["expression"] = new ExpressionLanguage(),
        ["latex"] = new LatexLanguage(),
    };

    protected enum Binding { Sum, Product, Power, Atom }

    protected virtual string Times => "*";

    protected virtual string Over => "/";

    public static Language Named(string name)
    {
        var usualName = Names.Normal(name) switch
        {
            "c#" or "cs" => "csharp",
            "c++" or "cpp" => "c",
            "numpy" => "python",
            "octave" => "matlab",
            "freefem++" => "freefem",
            "fenics" or "firedrake" => "ufl",
            "muparser" or "fparser" => "expression",
            _ => name,
        };
        return All[Names.Choose("language", usualName, All.Keys)];
    }

    public string Export(ExportedProblem problem)
    {
        var fields = problem.Fields;
        var functions = problem.Functions(field => FieldName(field, fields), field => FieldAlias(field, fields));
        var nodes = functions.SelectMany(function => Expr.InOrder(function.Formula.Expr));
        var calls = nodes.Select(node => node.Op == Op.If ? "if" : node.Function?.Name).OfType<string>().ToHashSet();
        var temporary = Temporary(fields);
        var routines = functions.ConvertAll(function => Write(function, temporary));
        return Module(routines, calls);
    }

    protected virtual string FieldName(string field, IReadOnlyList<string> all) => FieldNames.Readable(field, all);

    /// <summary>A second name under which a field's functions are exported, if it differs from the first.</summary>
    protected virtual string FieldAlias(string field, IReadOnlyList<string> all) => FieldNames.Unambiguous(field);

    protected abstract string Module(List<Routine> routines, IReadOnlySet<string> calls);

    /// <summary>A number that is not negative, with every digit, and never of an integer type.</summary>
    protected virtual string Number(double value)
    {
        var text = value.Show("R");
        return text.AsSpan().ContainsAny('.', 'e') ? text : text + ".0";
    }

    protected virtual Expr Prepared(Expr formula) => Branches.Guarded(formula);

    protected virtual string VariableName(string name) => name;

    protected virtual string FunctionName(string function) => function;

    protected virtual string Call(string function, string[] arguments) =>
        $"{FunctionName(function)}({arguments.Listed()})";

    protected virtual Code Power(Code a, Code b, Expr exponent) => new(Call("pow", [a.Text, b.Text]), Binding.Atom);

    protected virtual bool DeservesName(Code code, bool isShared) =>
        isShared || code.Text.Length > LongestExpression;

    /// <summary>Refuses code that is too long for the language.</summary>
    protected virtual void RequireFits(Code code, string origin)
    {
    }

    /// <summary>Names the subexpressions by their numbers.</summary>
    protected virtual Func<int, string> Temporary(IReadOnlyList<string> fields) => index => $"v{index}";

    /// <summary>The first value where the margin is positive, and else the second.</summary>
    protected virtual string Choice(string margin, string positive, string otherwise) =>
        $"({margin} > 0 ? {positive} : {otherwise})";

    protected virtual string Bracket(string text) => $"({text})";

    protected string Operand(Code code, Binding least) => code.Binding >= least ? code.Text : Bracket(code.Text);

    protected Code Infix(Code a, string symbol, Code b) =>
        new($"{Operand(a, Binding.Atom)}{symbol}{Operand(b, Binding.Atom)}", Binding.Power);

    protected virtual Code Constant(Expr node) =>
        node.Value < 0 ? new("-" + Number(-node.Value), Binding.Sum) : new(Number(node.Value + 0.0), Binding.Atom);

    protected virtual Code Combine(Expr node, Code[] a) => node switch
    {
        { Op: Op.Add } => Sum(a[0], "+", a[1]),
        { Op: Op.Subtract } => Sum(a[0], "-", a[1]),
        { Op: Op.Multiply } => Product(a[0], Times, a[1]),
        { Op: Op.Divide } => Product(a[0], Over, a[1]),
        { Op: Op.Negate } => new($"-{Operand(a[0], Binding.Atom)}", Binding.Sum),
        { Op: Op.If } => new(Choice(a[0].Text, a[1].Text, a[2].Text), Binding.Atom),
        { Op: Op.Power } => Power(a[0], a[1], node.Arguments[1]),
        { Function: { } function } => new(Call(function.Name, Array.ConvertAll(a, code => code.Text)), Binding.Atom),
        _ => throw new UnreachableException($"{node.Op} has no operands to combine"),
    };

    /// <summary>
    /// Whether a node is written as its value. Compilers would otherwise fold constants in their own ways.
    /// </summary>
    protected virtual bool IsLeaf(Expr node) => node.IsConstant;

    protected Routine Write(ExportedFunction function, Func<int, string> temporary)
    {
        var formula = function.Formula;
        var root = Prepared(formula.Expr);
        var nodes = Expr.InOrder(root);
        var operands = nodes.Where(node => !IsLeaf(node)).SelectMany(node => node.Arguments);
        var uses = operands.Append(root).CountBy(node => node).ToDictionary();
        var codes = new Dictionary<Expr, Code>();
        var statements = new List<(string Name, string Value)>();
        foreach (var node in nodes.Where(uses.ContainsKey))
        {
            if (node.Op == Op.Variable || IsLeaf(node))
            {
                codes[node] = Terminal(node, formula.Origin);
                continue;
            }
            var code = Combine(node, Array.ConvertAll(node.Arguments, argument => codes[argument]));
            RequireFits(code, formula.Origin);
            if (!node.Equals(root) && DeservesName(code, isShared: uses[node] > 1))
            {
                var variable = temporary(statements.Count + 1);
                statements.Add((variable, code.Text));
                code = new(variable, Binding.Atom);
            }
            codes[node] = code;
        }
        return new(function.NameParts, statements, codes[root].Text) { TakesNormal = function.TakesNormal };
    }

    private Code Sum(Code a, string symbol, Code b) =>
        new($"{a.Text} {symbol} {Operand(b, Binding.Product)}", Binding.Sum);

    private Code Product(Code a, string symbol, Code b) =>
        new($"{Operand(a, Binding.Product)}{symbol}{Operand(b, Binding.Power)}", Binding.Product);

    private Code Terminal(Expr node, string origin)
    {
        if (node is { Op: Op.Variable, Name: { } name })
        {
            return new(VariableName(name), Binding.Atom);
        }
        if (!double.IsFinite(node.Value))
        {
            throw new InputException($"{origin} holds a constant that is not finite");
        }
        return Constant(node);
    }

    protected readonly record struct Code(string Text, Binding Binding);
}
