using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>A study's equation, and the formulas that it is posed with.</summary>
internal static class ProblemStatement
{
    private static readonly Dictionary<string, string> Equations = new()
    {
        ["poisson"] = "-laplacian(u)",
        ["convection-diffusion, nondivergent"] = "dot(v, grad(u)) - div(K*grad(u))",
        ["convection-diffusion, divergent"] = "div(v*u) - div(K*grad(u))",
        ["convection-diffusion, symmetric"] = "(dot(v, grad(u)) + div(v*u))/2 - div(K*grad(u))",
        ["elasticity"] = "-div(a*ε(u)) - grad(b*div(u))",
    };

    public static Html Of(Setup setup)
    {
        var left = LeftSide(setup);
        if (left is not null && setup.Equation != "custom" && Has(setup, "reaction"))
        {
            left += $" + {ReactionSymbol(setup)}*u";
        }
        var equation = left switch
        {
            null => InWords(setup.Equation),
            _ when setup.Equation.EndsWith(Setup.Unsteady, StringComparison.Ordinal) => MathMl.Evolution(left, "f"),
            _ => MathMl.Equation(left, "f"),
        };
        var formulas = setup.Formulas.Where(formula => formula.Name != "operator").ToList();
        var usesDiffusion = left is not null && left.Contains("K*", StringComparison.Ordinal);
        if (usesDiffusion && setup.Equation != "custom" && !Has(setup, "diffusion"))
        {
            formulas.Add(new("diffusion", "1"));
        }
        var definitions = formulas.Where(formula => !IsBoundary(formula)).Select(one => Definition(one, setup));
        return Html.Of($"{equation}{definitions}{formulas.Where(IsBoundary).Select(Condition)}");
    }

    private static bool IsBoundary(NamedFormula formula) =>
        formula.Name.StartsWith(NamedFormula.BoundaryPrefix, StringComparison.Ordinal);

    private static Html Condition(NamedFormula part) =>
        Html.Of($"<span>On the boundary at {part.Name[NamedFormula.BoundaryPrefix.Length..]}: {part.Text}</span>");

    private static Html Definition(NamedFormula formula, Setup setup) => formula.Name switch
    {
        "reaction" when setup.Equation != "custom" => MathMl.Equation(ReactionSymbol(setup), formula.Text),
        "coordinates" when formula.Text is "cylindrical" or "spherical" =>
            Html.Of($"<span>In {formula.Text} coordinates, where x is the radius</span>"),
        "stream-function" => Html.Join(MathMl.Equation("v", "curl(psi)"), MathMl.Equation("psi", formula.Text)),
        "errors-where" => Html.Of($"<span>Errors are taken where {MathMl.Condition(formula.Text)}</span>"),
        _ => MathMl.Equation(formula.Name, formula.Text),
    };

    private static string? LeftSide(Setup setup)
    {
        var flows = Has(setup, "velocity") || Has(setup, "stream-function");
        if (setup.Equation.StartsWith("convection", StringComparison.Ordinal) && !flows)
        {
            return "-div(K*grad(u))";
        }
        return Equations.GetValueOrDefault(setup.Equation.Replace(Setup.Unsteady, "", StringComparison.Ordinal))
            ?? setup.Formulas.FirstOrDefault(formula => formula.Name == "operator")?.Text;
    }

    // A parameter may have the usual letter.
    private static string ReactionSymbol(Setup setup) => Has(setup, "c") ? "reaction" : "c";

    private static Html InWords(string equation)
    {
        var words = equation.Replace("derivative, ", "The derivative of u of order ", StringComparison.Ordinal);
        return Html.Of($"<p>{words}</p>");
    }

    private static bool Has(Setup setup, string name) => setup.Formulas.Any(formula => formula.Name == name);
}
