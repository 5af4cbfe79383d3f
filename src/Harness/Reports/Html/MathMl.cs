namespace Mms.Harness.Reports;

/// <summary>Typesets formulas in MathML, which browsers draw with no script and no download.</summary>
internal static class MathMl
{
    private const int LongestFormula = 600;

    private static readonly Html ThinSpace = new("""<mspace width="0.15em"/>""");

    private static readonly Dictionary<string, string> Symbols = new()
    {
        ["solution"] = "u",
        ["velocity"] = "v",
        ["diffusion"] = "K",
        ["psi"] = "ψ",
        ["pi"] = "π",
        ["eps"] = "ε",
        ["nu"] = "ν",
        ["mu"] = "μ",
        ["alpha"] = "α",
        ["delta"] = "δ",
        ["theta"] = "θ",
        ["lambda"] = "λ",
    };

    private static readonly Dictionary<string, string> Operators =
        new() { ["grad"] = "∇", ["div"] = "∇⋅", ["curl"] = "∇×", ["laplacian"] = "Δ" };

    public static Html Equation(string left, string right) =>
        Html.Of($"""<math displaystyle="true">{Formula(left)}{Sign("=")}{Formula(right)}</math>""");

    /// <summary>∂u/∂t + left = right.</summary>
    public static Html Evolution(string left, string right)
    {
        var rate = Html.Of($"<mfrac>{Row(Upright("∂"), Identifier("u"))}{Row(Upright("∂"), Identifier("t"))}</mfrac>");
        var rest = Html.Join(Sign(left.StartsWith('-') ? "−" : "+"), Formula(left.TrimStart('-')));
        return Html.Of($"""<math displaystyle="true">{rate}{rest}{Sign("=")}{Formula(right)}</math>""");
    }

    public static Html Condition(string text) => Html.Of($"""<math displaystyle="true">{Formula(text)}</math>""");

    private static Html Formula(string text)
    {
        if (text.Length > LongestFormula)
        {
            return Verbatim(text.Shortened(200));
        }
        try
        {
            return Write(FormulaParser.Parse(text));
        }
        catch (InputException)
        {
            return Verbatim(text);
        }
    }

    private static Html Write(Syntax node) => node.Kind switch
    {
        SyntaxKind.Number => Number(node.Text),
        SyntaxKind.Name => Identifier(Symbols.GetValueOrDefault(node.Text, node.Text)),
        SyntaxKind.Group => Bracketed(Write(node.Parts[0])),
        SyntaxKind.Negate => Row(Sign("−"), Write(node.Parts[0])),
        SyntaxKind.Power => Raised(Write(node.Parts[0]), Bare(node.Parts[1])),
        SyntaxKind.Sum or SyntaxKind.Comparison => Sum(node),
        SyntaxKind.Product => Product(node),
        SyntaxKind.Vector => Matrix(node),
        _ => Call(node.Text, node.Parts),
    };

    private static Html Number(string text)
    {
        if (text.Split('e', 'E') is not [var mantissa, var exponent])
        {
            return Digits(text);
        }
        var powerOfTen = Raised(Digits("10"), Digits(exponent.Replace('-', '−')));
        return mantissa == "1" ? Row(powerOfTen) : Row(Digits(mantissa), Sign("×"), powerOfTen);
    }

    // The text of a sum or a product holds the sign before each part but the first.
    private static Html Sum(Syntax node)
    {
        static Html Term(char sign, Syntax term) => Html.Join(Sign(sign == '-' ? "−" : $"{sign}"), Write(term));
        return Row([Write(node.Parts[0]), .. node.Text.Zip(node.Parts.Skip(1), Term)]);
    }

    private static Html Product(Syntax node)
    {
        var above = node.Parts.Where((_, i) => i == 0 || node.Text[i - 1] == '*').ToList();
        var below = node.Parts.Where((_, i) => i > 0 && node.Text[i - 1] == '/').ToList();
        return below.Count == 0 ? Factors(above) : Html.Of($"<mfrac>{Factors(above)}{Factors(below)}</mfrac>");
    }

    private static Html Factors(List<Syntax> factors)
    {
        static Html Times(Syntax factor) => Html.Join(NeedsDot(factor) ? Sign("⋅") : ThinSpace, Write(factor));
        return factors is [var only] ? Bare(only) : Row([Write(factors[0]), .. factors.Skip(1).Select(Times)]);
    }

    private static bool NeedsDot(Syntax factor) => factor.Kind == SyntaxKind.Power
        ? NeedsDot(factor.Parts[0])
        : factor.Kind is SyntaxKind.Number or SyntaxKind.Negate;

    // A matrix gets its brackets from the style sheet: without a maths font, browsers do not stretch them.
    private static Html Matrix(Syntax node) =>
        Html.Of($"""<mrow class="array"><mtable>{node.Parts.Select(MatrixRow)}</mtable></mrow>""");

    private static Html MatrixRow(Syntax row)
    {
        static Html Cell(Syntax entry) => Html.Of($"<mtd>{Write(entry)}</mtd>");
        var entries = row.Kind == SyntaxKind.Vector ? row.Parts : [row];
        return Html.Of($"<mtr>{entries.Select(Cell)}</mtr>");
    }

    private static Html Call(string name, Syntax[] arguments) => (name, arguments) switch
    {
        ("sqrt", [var only]) => Root(Bare(only)),
        ("dot", [var a, var b]) => Row(Operand(a), Sign("⋅"), Operand(b)),
        ("dx" or "dy" or "dz" or "dt", [var only]) => Row(Partial(name[1..]), Operand(only)),
        (_, [var only]) when Operators.TryGetValue(name, out var symbol) => Row(Upright(symbol), Operand(only)),
        _ => Row(Identifier(name), Bracketed(Html.Separated(Sign(","), arguments.Select(Write)))),
    };

    // The style sheet draws the sign, to the radicand's height. The character stays for those who copy or listen.
    private static Html Root(Html radicand) =>
        Html.Of($"""<mrow class="root">{Upright("√")}<mrow class="radicand">{radicand}</mrow></mrow>""");

    private static Html Bare(Syntax node) => Write(node.Kind == SyntaxKind.Group ? node.Parts[0] : node);

    private static Html Operand(Syntax node)
    {
        var isCompound = node.Kind is SyntaxKind.Sum or SyntaxKind.Product or SyntaxKind.Negate or SyntaxKind.Power;
        return isCompound ? Bracketed(Write(node)) : Write(node);
    }

    private static Html Bracketed(Html inner) =>
        Html.Of($"""<mrow><mo stretchy="false">(</mo>{inner}<mo stretchy="false">)</mo></mrow>""");

    private static Html Partial(string variable) => Html.Of($"<msub>{Upright("∂")}{Identifier(variable)}</msub>");

    private static Html Raised(Html root, Html exponent) => Html.Of($"<msup>{root}{exponent}</msup>");

    private static Html Row(params IEnumerable<Html> parts) => Html.Of($"<mrow>{parts}</mrow>");

    private static Html Identifier(string name) => Html.Of($"<mi>{name}</mi>");

    private static Html Upright(string symbol) => Html.Of($"""<mi mathvariant="normal">{symbol}</mi>""");

    private static Html Digits(string digits) => Html.Of($"<mn>{digits}</mn>");

    private static Html Sign(string sign) => Html.Of($"<mo>{sign}</mo>");

    private static Html Verbatim(string text) => Html.Of($"<mtext>{text}</mtext>");
}
