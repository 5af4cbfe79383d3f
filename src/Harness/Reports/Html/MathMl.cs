using Mms.Harness.Problems;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>Typesets a study's equation and formulas in MathML, which browsers draw with no script and no download.</summary>
internal static class MathMl
{
    private const int LongestFormula = 600;

    private static readonly Dictionary<string, string> Equations = new()
    {
        ["poisson"] = "-laplacian(u)",
        ["convection-diffusion, nondivergent"] = "dot(v, grad(u)) - div(K*grad(u))",
        ["convection-diffusion, divergent"] = "div(v*u) - div(K*grad(u))",
        ["convection-diffusion, symmetric"] = "(dot(v, grad(u)) + div(v*u))/2 - div(K*grad(u))",
        ["elasticity"] = "-div(a*ε(u)) - grad(b*div(u))",
    };

    private static readonly Dictionary<string, string> Symbols = new()
    {
        ["solution"] = "u",
        ["velocity"] = "v",
        ["diffusion"] = "K",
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

    public static Html Of(Setup setup)
    {
        var left = Equations.GetValueOrDefault(setup.Equation)
            ?? setup.Formulas.FirstOrDefault(formula => formula.Name == "operator")?.Text;
        if (setup.Formulas.All(formula => formula.Name != "velocity") && setup.Equation.StartsWith("convection", StringComparison.Ordinal))
        {
            left = "-div(K*grad(u))";
        }
        var defaults = left?.Contains("K*", StringComparison.Ordinal) is true && setup.Equation != "custom"
            && setup.Formulas.All(formula => formula.Name != "diffusion") ? new NamedFormula[] { new("diffusion", "1") } : [];
        return Html.Join([
            left is null ? Html.Of(
                $"<p>{setup.Equation.Replace("derivative, ", "The derivative of u of order ", StringComparison.Ordinal)}</p>")
                    : Equation(left, "f"),
            .. setup.Formulas.Concat(defaults).Where(formula => formula.Name != "operator")
            .Select(formula => Equation(formula.Name, formula.Text))]);
    }

    private static Html Equation(string left, string right) =>
        Html.Of($"""<math displaystyle="true">{Formula(left)}<mo>=</mo>{Formula(right)}</math>""");

    private static Html Formula(string text)
    {
        try
        {
            return text.Length <= LongestFormula ? Write(FormulaParser.Parse(text)) : Html.Of($"<mtext>{text.Shortened(200)}</mtext>");
        }
        catch (InputException)
        {
            return Html.Of($"<mtext>{text}</mtext>");
        }
    }

    private static Html Write(Syntax node) => node switch
    {
        { Kind: SyntaxKind.Number } when node.Text.Split('e', 'E') is [var mantissa, var power] =>
            Html.Of($"<mrow>{(mantissa == "1" ? default : Html.Of($"<mn>{mantissa}</mn><mo>×</mo>"))}<msup><mn>10</mn><mn>{power.Replace('-', '−')}</mn></msup></mrow>"),
        { Kind: SyntaxKind.Number } => Html.Of($"<mn>{node.Text}</mn>"),
        { Kind: SyntaxKind.Name } => Html.Of($"<mi>{Symbols.GetValueOrDefault(node.Text, node.Text)}</mi>"),
        { Kind: SyntaxKind.Group } => Bracketed(Write(node.Parts[0])),
        { Kind: SyntaxKind.Negate } => Html.Of($"<mrow><mo>−</mo>{Write(node.Parts[0])}</mrow>"),
        { Kind: SyntaxKind.Power } => Html.Of($"<msup>{Write(node.Parts[0])}{Bare(node.Parts[1])}</msup>"),
        { Kind: SyntaxKind.Sum } =>
            Html.Of($"<mrow>{node.Parts.Select((part, i) => Html.Of($"{(i > 0 ? Html.Of($"<mo>{(node.Text[i - 1] == '+' ? "+" : "−")}</mo>") : default)}{Write(part)}"))}</mrow>"),
        { Kind: SyntaxKind.Product } => Product(node),
        { Kind: SyntaxKind.Vector } =>
            Bracketed(Html.Of(
                $"<mtable>{node.Parts.Select(row => Html.Of($"<mtr>{(row.Kind == SyntaxKind.Vector ? row.Parts : [row]).Select(cell => Html.Of($"<mtd>{Write(cell)}</mtd>"))}</mtr>"))}</mtable>"), true),
        { Text: "sqrt", Parts: [var only] } => Html.Of($"<msqrt>{Write(only)}</msqrt>"),
        { Text: "dot", Parts: [var a, var b] } => Html.Of($"<mrow>{Operand(a)}<mo>⋅</mo>{Operand(b)}</mrow>"),
        { Text: ['d', 'x' or 'y' or 'z' or 't'], Parts: [var only] } =>
            Html.Of($"""<mrow><msub><mi mathvariant="normal">∂</mi><mi>{node.Text[1..]}</mi></msub>{Operand(only)}</mrow>"""),
        { Parts: [var only] } when Operators.TryGetValue(node.Text, out var symbol) =>
            Html.Of($"""<mrow><mi mathvariant="normal">{symbol}</mi>{Operand(only)}</mrow>"""),
        _ => Html.Of($"<mrow><mi>{node.Text}</mi>{Bracketed(Html.Join(node.Parts.Select((part, i) => Html.Of($"{new Html(i > 0 ? "<mo>,</mo>" : "")}{Write(part)}"))))}</mrow>"),
    };

    private static Html Product(Syntax node)
    {
        var (above, below) = (node.Parts.Where((_, i) => i == 0 || node.Text[i - 1] == '*').ToList(),
            node.Parts.Where((_, i) => i > 0 && node.Text[i - 1] == '/').ToList());
        static bool NeedsDot(Syntax factor) =>
            factor.Kind is SyntaxKind.Number or SyntaxKind.Negate || (factor.Kind == SyntaxKind.Power && NeedsDot(factor.Parts[0]));
        Html Factors(List<Syntax> factors) => factors is [var only] ? Bare(only)
            : Html.Of($"<mrow>{factors.Select((factor, i) => Html.Of($"{new Html(i == 0 ? "" : NeedsDot(factor) ? "<mo>⋅</mo>" : """<mspace width="0.15em"/>""")}{Write(factor)}"))}</mrow>");
        return below.Count == 0 ? Factors(above) : Html.Of($"<mfrac>{Factors(above)}{Factors(below)}</mfrac>");
    }

    private static Html Bare(Syntax node) => Write(node.Kind == SyntaxKind.Group ? node.Parts[0] : node);

    private static Html Operand(Syntax node) =>
        node.Kind is SyntaxKind.Sum or SyntaxKind.Product or SyntaxKind.Negate or SyntaxKind.Power ? Bracketed(Write(node)) : Write(node);

    // A matrix gets its brackets from the style sheet: without a maths font, browsers do not stretch them.
    private static Html Bracketed(Html inner, bool isMatrix = false) =>
        isMatrix ? Html.Of($"""<mrow class="array">{inner}</mrow>""")
            : Html.Of($"""<mrow><mo stretchy="false">(</mo>{inner}<mo stretchy="false">)</mo></mrow>""");
}
