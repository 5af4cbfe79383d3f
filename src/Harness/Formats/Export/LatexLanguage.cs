namespace Mms.Harness.Formats;

/// <summary>
/// For a paper: constants keep their form and their names, and only long subexpressions are set apart. It needs
/// amsmath.
/// </summary>
internal sealed class LatexLanguage : Language
{
    private const int Long = 130;

    protected override string Times => @" \cdot ";

    protected override bool IsLeaf(Expr node) => node.Op == Op.Number;

    protected override Expr Prepared(Expr formula) => formula;

    protected override string VariableName(string name) => name is ['n', var axis] ? $"n_{axis}" : name;

    protected override bool DeservesName(Code code, bool isShared) =>
        code.Text.Length > (isShared ? Long / 3 : Long);

    protected override string FieldName(string field, IReadOnlyList<string> all) => field;

    protected override string FieldAlias(string field, IReadOnlyList<string> all) => field;

    // A letter that starts no field's name, so that no subexpression reads as a field or as its component.
    protected override Func<int, string> Temporary(IReadOnlyList<string> fields)
    {
        var free = "wqsrgabc".Where(letter => fields.All(field => field[0] != letter)).Select(letter => $"{letter}");
        var symbol = free.FirstOrDefault(@"\mathcal{T}");
        return index => $"{symbol}_{{{index}}}";
    }

    protected override string Bracket(string text) => $@"\left({text}\right)";

    protected override string Number(double value)
    {
        var text = value.Show("R");
        return text.Split('e') is [var mantissa, var power] ? $@"{{{mantissa} \times 10^{{{power}}}}}" : text;
    }

    protected override Code Constant(Expr node)
    {
        var number = base.Constant(node);
        return node.Name switch
        {
            "pi" => new(@"\pi", Binding.Atom),
            "e" => new("e", Binding.Atom),
            _ when number.Text.Contains('^') => number with { Binding = Binding.Sum },
            _ => number,
        };
    }

    protected override Code Combine(Expr node, Code[] a) => node.Op switch
    {
        Op.Divide => new($@"\frac{{{a[0].Text}}}{{{a[1].Text}}}", Binding.Power),
        Op.Power => new($"{Operand(a[0], Binding.Atom)}^{{{a[1].Text}}}", Binding.Power),
        Op.Multiply when !NeedsDot(a[1]) =>
            new($@"{Operand(a[0], Binding.Product)} \, {Operand(a[1], Binding.Product)}", Binding.Product),
        Op.Negate => new($"-{Operand(a[0], Binding.Product)}", Binding.Sum),
        _ => base.Combine(node, a),
    };

    protected override string Call(string function, string[] arguments) => function switch
    {
        "sqrt" => $@"\sqrt{{{arguments[0]}}}",
        "abs" => $@"\left|{arguments[0]}\right|",
        _ => FunctionName(function) + Bracket(arguments.Listed()),
    };

    protected override string FunctionName(string function) => function switch
    {
        "log" => @"\ln",
        "log10" => @"\log_{10}",
        "asin" or "acos" or "atan" => $@"\arc{function[1..]}",
        "erf" or "sign" or "atan2" => $@"\operatorname{{{function}}}",
        _ => $@"\{function}",
    };

    protected override string Choice(string margin, string positive, string otherwise) =>
        $@"\begin{{cases}} {positive} & {margin} > 0 \\ {otherwise} & \text{{otherwise}} \end{{cases}}";

    protected override string Module(List<Routine> routines, IReadOnlySet<string> calls) =>
        $"% {Notice}\n" + string.Concat(routines.Select(Definition));

    // Without a dot, a number or a fraction would read as part of the factor before it.
    private static bool NeedsDot(Code factor) =>
        char.IsAsciiDigit(factor.Text[0]) || factor.Text.StartsWith(@"\frac", StringComparison.Ordinal);

    private static string Definition(Routine routine)
    {
        var assignments = routine.Lines((name, value) => $@"  {name} &= {value} \\");
        var result = $"  {LeftSide(routine.NameParts)} &= {routine.Result}\n";
        return "\\begin{align*}\n" + assignments + result + "\\end{align*}\n";
    }

    private static string LeftSide(string[] nameParts) => nameParts switch
    {
        ["solution"] => "u",
        ["solution", var field] => Field(field),
        ["source"] => "f",
        ["source", var number] => $"f_{{{number}}}",
        ["alpha", var part] => $@"\alpha_{{\mathrm{{{part}}}}}",
        ["g", var part] => $@"g_{{\mathrm{{{part}}}}}",
        ["g", var field, var part] => $@"g_{{{Field(field)}, \mathrm{{{part}}}}}",
        [_, var field, var axis] => $@"\partial_{axis} {Field(field)}",
        _ => $@"\partial_{nameParts[^1]} u",
    };

    private static string Field(string name)
    {
        var symbols = string.Concat(name.Select(Symbol));
        var isOneLetter = name.Length == 1 && name != "_";
        var isNumberedGreek = FieldNames.Greek(name[0]) is not null && name[1..].All(char.IsAsciiDigit);
        return isOneLetter || isNumberedGreek ? symbols.TrimEnd() : $@"\mathrm{{{symbols}}}";
    }

    // LaTeX has no commands for the Greek letters that look like Latin ones.
    private static string Symbol(char letter)
    {
        const string Greek = "ΑΒΕΖΗΙΚΜΝΟΡΤΧο";
        const string Latin = "ABEZHIKMNOPTXo";
        if (Greek.Contains(letter))
        {
            return $"{Latin[Greek.IndexOf(letter)]}";
        }
        return letter switch
        {
            '_' => @"\_",
            _ when FieldNames.Greek(letter) is { } command => $@"\{command} ",
            _ => char.IsAscii(letter) ? $"{letter}" : $@"\text{{{letter}}}",
        };
    }
}
