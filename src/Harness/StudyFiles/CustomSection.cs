using Mms.Harness.Formats;
using Mms.Harness.Problems;

namespace Mms.Harness.StudyFiles;

/// <summary>Reads the fields and the operator of <c>equation = "custom"</c>.</summary>
internal static class CustomSection
{
    public static CustomEquation Read(TomlValue solution, TomlValue operators, Scope parameters)
    {
        var unknowns = new List<(string Name, int Size)>();
        var exact = new List<Formula>();
        var trial = parameters.Copy(parameters.Dimension);
        foreach (var (name, value) in solution.IsTable ? solution.Table : new() { ["u"] = solution })
        {
            var components = value.Formulas(parameters);
            if (parameters.Defines(name))
            {
                throw value.Fault($"'{name}' is both a field and a parameter");
            }
            value.Define(trial, name, Expr.Zero);
            unknowns.Add((name, components.Length));
            exact.AddRange(components);
        }
        var left = solution.Blame(() => new CustomOperator(parameters, unknowns, [.. Leaves(operators)]));
        return new(new(parameters.Dimension, [.. exact]), left);
    }

    private static IEnumerable<Written> Leaves(TomlValue value) => value switch
    {
        { IsList: false } => [new(value.FormulaText(), value.Origin)],
        _ when value.Items().Count == 0 => throw value.Fault("the list is empty"),
        _ => value.Items().SelectMany(Leaves),
    };
}
