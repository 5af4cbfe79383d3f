namespace Mms.Harness.Formats;

/// <summary>A function to export: what it is ("source"), which one ("1", "u", "x"), and its statements in order.</summary>
internal sealed record Routine(string[] NameParts, IReadOnlyList<(string Name, string Value)> Statements, string Result)
{
    public string SnakeName => string.Join('_', ["mms", .. NameParts]);

    public string PascalName =>
        string.Concat(NameParts.Select(part => char.ToUpperInvariant(part[0]) + part[1..].Replace("_", "U", StringComparison.Ordinal)));

    public string Lines(Func<string, string, string> statement) =>
        string.Concat(Statements.Select(item => statement(item.Name, item.Value) + "\n"));
}

/// <summary>
/// Writes expressions in one language. A subexpression that is shared or long gets a name; brackets keep every order of operations.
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
        ["latex"] = new LatexLanguage(),
    };

    protected enum Binding { Sum, Product, Power, Atom }

    protected virtual string Times => "*";

    protected virtual string Over => "/";

    public static Language Named(string name) =>
        All[Names.Choose("language",
            Names.Normal(name) switch
            {
                "c#" or "cs" => "csharp",
                "c++" or "cpp" => "c",
                "numpy" => "python",
                "octave" => "matlab",
                "freefem++" => "freefem",
                _ => name,
            }, All.Keys)];

    public string Export(ExportedProblem problem)
    {
        var isSystem = problem.Exact.Length > 1 || problem.Sources.Length > 1;
        string[] Which(string name) => isSystem ? [name] : [];
        IEnumerable<(string[] Name, ExportedFormula Formula)> Solutions(Func<string, string> name) =>
            problem.Exact.Select((u, i) => ((string[])["solution", .. Which(name(problem.Fields[i]))], u));
        IEnumerable<(string[] Name, ExportedFormula Formula)> Gradients(Func<string, string> name) =>
            from field in problem.Gradients.Index()
            from slope in field.Item.Index()
            select ((string[])["gradient", .. Which(name(problem.Fields[field.Index])), $"{Expr.VariableNames[slope.Index]}"], slope.Item);

        string Name(string field) => FieldName(field, problem.Fields);
        string Alias(string field) => FieldAlias(field, problem.Fields);
        var sources = problem.Sources.Select((f, i) => (Name: (string[])["source", .. Which((i + 1).Show())], Formula: f));
        var functions = Solutions(Name).Concat(sources).Concat(Gradients(Name)).Concat(Solutions(Alias)).Concat(Gradients(Alias))
            .DistinctBy(function => function.Name.Listed()).ToList();
        var calls = functions.SelectMany(function => Expr.InOrder(function.Formula.Expr))
            .Select(node => node.Function?.Name).OfType<string>().ToHashSet();
        var temporary = Temporary(problem.Fields);
        return Module(functions.ConvertAll(function => Write(function.Name, function.Formula, temporary)), calls);
    }

    protected virtual string FieldName(string field, IReadOnlyList<string> all) => FieldNames.Readable(field, all);

    /// <summary>A second name under which a field's functions are exported, if it differs from the first.</summary>
    protected virtual string FieldAlias(string field, IReadOnlyList<string> all) => FieldNames.Unambiguous(field);

    protected abstract string Module(List<Routine> routines, IReadOnlySet<string> calls);

    /// <summary>A number that is not negative, with every digit, and never of an integer type.</summary>
    protected virtual string Number(double value) =>
        value.Show("R") is var text && text.AsSpan().ContainsAny('.', 'e') ? text : text + ".0";

    protected virtual string Call(string function, string[] arguments) => $"{function}({arguments.Listed()})";

    protected virtual Code Power(Code a, Code b, Expr exponent) => new(Call("pow", [a.Text, b.Text]), Binding.Atom);

    protected virtual bool DeservesName(Code code, bool isShared) => isShared || code.Text.Length > LongestExpression;

    /// <summary>Names the subexpressions by their numbers.</summary>
    protected virtual Func<int, string> Temporary(IReadOnlyList<string> fields) => index => $"v{index}";

    protected virtual string Bracket(string text) => $"({text})";

    protected string Operand(Code code, Binding least) => code.Binding >= least ? code.Text : Bracket(code.Text);

    protected Code Infix(Code a, string symbol, Code b) =>
        new($"{Operand(a, Binding.Atom)}{symbol}{Operand(b, Binding.Atom)}", Binding.Power);

    protected virtual Code Constant(Expr node) =>
        node.Value < 0 ? new("-" + Number(-node.Value), Binding.Sum) : new(Number(node.Value + 0.0), Binding.Atom);

    protected virtual Code Combine(Expr node, Code[] a) => node.Op switch
    {
        Op.Add or Op.Subtract => new($"{a[0].Text} {(node.Op == Op.Add ? '+' : '-')} {Operand(a[1], Binding.Product)}", Binding.Sum),
        Op.Multiply or Op.Divide =>
            new($"{Operand(a[0], Binding.Product)}{(node.Op == Op.Multiply ? Times : Over)}{Operand(a[1], Binding.Power)}",
                Binding.Product),
        Op.Negate => new($"-{Operand(a[0], Binding.Atom)}", Binding.Sum),
        Op.Power => Power(a[0], a[1], node.Arguments[1]),
        _ => new(Call(node.Function!.Name, Array.ConvertAll(a, code => code.Text)), Binding.Atom),
    };

    /// <summary>Whether a node is written as its value. Compilers would otherwise fold constants in their own ways.</summary>
    protected virtual bool IsLeaf(Expr node) => node.IsConstant;

    private Routine Write(string[] name, ExportedFormula formula, Func<int, string> temporary)
    {
        var nodes = Expr.InOrder(formula.Expr);
        var uses = nodes.Where(node => !IsLeaf(node)).SelectMany(node => node.Arguments).Append(formula.Expr).CountBy(node => node)
            .ToDictionary();
        var (codes, statements) = (new Dictionary<Expr, Code>(), new List<(string, string)>());
        foreach (var node in nodes.Where(uses.ContainsKey))
        {
            var code = node.Op == Op.Variable ? new(node.Name!, Binding.Atom)
                : !IsLeaf(node) ? Combine(node, Array.ConvertAll(node.Arguments, argument => codes[argument]))
                : double.IsFinite(node.Value)
                    ? Constant(node)
                    : throw new InputException($"{formula.Origin} holds a constant that is not finite");
            if (node.Op != Op.Variable && !IsLeaf(node) && !node.Equals(formula.Expr) && DeservesName(code, uses[node] > 1))
            {
                statements.Add((temporary(statements.Count + 1), code.Text));
                code = new(temporary(statements.Count), Binding.Atom);
            }
            codes[node] = code;
        }
        return new(name, statements, codes[formula.Expr].Text);
    }

    protected readonly record struct Code(string Text, Binding Binding);
}
