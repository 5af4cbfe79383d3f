using Mms.Harness.Formats;
using Mms.Harness.Problems;

namespace Mms.Harness.StudyFiles;

/// <summary>Reads the fields and the operator of <c>equation = "custom"</c>.</summary>
internal static class CustomSection
{
    private const int MostFields = 32;

    public static CustomEquation Read(TomlValue solution, TomlValue operators, Scope parameters)
    {
        var scope = parameters.Copy(parameters.Dimension, true);
        var fields = new List<string>();
        var exact = new List<Formula>();
        foreach (var (name, value) in solution.IsTable ? solution.Table : new() { ["u"] = solution })
        {
            var components = value.Formulas(parameters);
            if (parameters.Defines(name))
            {
                throw value.Fault($"'{name}' is both a field and a parameter");
            }
            value.Define(scope, name, value.Blame(() => TensorOf(components)));
            exact.AddRange(components);
            fields.AddRange(components.Length == 1 ? [name] : components.Select((_, i) => $"{name}{i + 1}"));
        }
        if (fields.Count is 0 or > MostFields
            || fields.Distinct(StringComparer.OrdinalIgnoreCase).Count() < fields.Count)
        {
            throw solution.Fault($"there must be from one field to the limit of {MostFields}, "
                + "and their names must differ by more than case");
        }

        // The components of a vector have names of their own too.
        foreach (var (name, formula) in fields.Zip(exact).Where(field => !scope.Defines(field.First)))
        {
            solution.Define(scope, name, formula.Expr);
        }
        var data = new ProblemData(scope.Dimension, [.. exact]).With("operator", operators.Formulas(scope));
        var written = operators.Items().Where(item => !item.IsList).Select(item => WrittenTerms(item, scope));
        return new(data, fields, [.. written]);
    }

    private static Tensor TensorOf(Formula[] components) =>
        components is [var only] ? only.Expr : new Tensor(components.Select(component => new Tensor(component.Expr)));

    /// <summary>The terms of a sum, each named by its own text.</summary>
    private static Term[] WrittenTerms(TomlValue equation, Scope scope)
    {
        var text = equation.FormulaText();
        var parts = equation.Syntax() is { Kind: SyntaxKind.Sum } sum ? sum.Parts : [];
        var fresh = scope.Copy(scope.Dimension, true);
        Term TermAt(Syntax part, int index)
        {
            var end = index + 1 < parts.Length ? parts[index + 1].Position : text.Length;
            var name = text[part.Position..end].TrimEnd(' ', '+', '-', '−').Shortened();
            return new(name, [.. fresh.Bind(part).Components]);
        }

        return [.. parts.Select(TermAt)];
    }
}
