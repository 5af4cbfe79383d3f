using System.Collections.Immutable;
using Mms.Harness.Formats;
using Mms.Harness.Problems;

namespace Mms.Harness.StudyFiles;

/// <summary>Reads <c>[parameters]</c> and <c>[problem]</c>.</summary>
internal static class ProblemSection
{
    private const int MostFields = 32;

    private static readonly Dictionary<string, string[]> KeysOf = new()
    {
        ["poisson"] = [],
        ["convection-diffusion"] = ["diffusion", "velocity", "form"],
        ["elasticity"] = ["a", "b"],
        ["derivative"] = ["derivative"],
        ["custom"] = ["operator"],
    };

    /// <summary>The variables that formulas may use. With no domain, as for <c>mms source</c>, the formulas themselves tell.</summary>
    public static (int Dimension, bool HasTime) Variables(TomlValue problem, TomlValue? domain, TomlValue root)
    {
        problem.Allow(["equation", "solution", .. KeysOf.Values.SelectMany(keys => keys)]);
        var hasTime = Equation(problem) == "custom";
        if (!hasTime)
        {
            domain?.Forbid("unless equation = \"custom\"", "time");
        }
        if (domain?.Find("box") is { } box)
        {
            return (GridSection.Ranges(box).Count, hasTime);
        }
        if (domain?.Find("polygon") is not null || root.Find("grid")?.Find("files") is not null)
        {
            return (2, hasTime);
        }
        static IEnumerable<string> NamesIn(TomlValue? value) => value is null ? []
            : value.IsTable ? value.Table.Values.SelectMany(NamesIn)
            : value.IsList ? value.Items().SelectMany(NamesIn)
            : value.Syntax().Names;
        var formulas = new[] { "solution", "operator", "diffusion", "velocity", "a", "b" }.Select(problem.Find)
            .Append(root.Find("parameters"));
        var used = formulas.SelectMany(NamesIn).Select(Names.Normal).ToHashSet();
        return (Math.Max(used.Contains("z") ? 3 : used.Contains("y") ? 2 : 1,
            Math.Min(problem.Find("velocity")?.Items().Count ?? 1, 3)), hasTime);
    }

    /// <summary>Parameters may use each other in any order.</summary>
    public static void DefineParameters(TomlValue? table, Scope scope)
    {
        if (table is null)
        {
            return;
        }
        if (table.Table.Count > Limits.Parameters)
        {
            throw table.Fault($"there are more than the limit of {Limits.Parameters}");
        }
        var waiting = table.Table.Select(entry =>
            (Name: entry.Key, entry.Value, Uses: entry.Value.Syntax().Names.Where(table.Table.ContainsKey).ToHashSet())).ToList();
        while (waiting.Count > 0)
        {
            var ready = waiting.FindIndex(parameter => parameter.Uses.All(scope.Defines));
            var (name, value, _) =
                waiting[ready >= 0
                    ? ready
                    : throw waiting[0].Value.Fault($"the parameters {waiting.Select(p => p.Name).Listed().Shortened()} are defined in a circle")];
            var tensor = value.Tensor(scope);
            if (tensor is { Rank: 0, Scalar: { IsConstant: true, Value: var number } })
            {
                tensor = double.IsFinite(number) ? Expr.Number(number, name) : throw value.Fault("this is not finite");
            }
            Define(scope, name, tensor, value);
            waiting.RemoveAt(ready);
        }
    }

    public static Problem Read(TomlValue table, Scope scope)
    {
        var equation = Equation(table);
        table.Forbid($"when equation = \"{equation}\"", KeysOf.Values.SelectMany(keys => keys).Except(KeysOf[equation]));
        var solution = table.Need("solution", "solution = \"exp(x)*sin(2*x)\"");
        ProblemData Data(params string[] keys) => new(scope.Dimension, solution.Formulas(scope),
            keys.Where(key => table.Find(key) is not null)
                .ToImmutableSortedDictionary(key => key, key => table.Find(key)!.Formulas(scope), StringComparer.Ordinal));
        var problem = table.With<string, Problem>(equation, _ => equation switch
        {
            "poisson" => new Poisson(Data()),
            "elasticity" => ReadElasticity(table, Data("a", "b")),
            "derivative" => new Derivative(Data(), table.Need("derivative", "derivative = 2").Integer()),
            "custom" => ReadCustom(solution, table.Need("operator", "operator = \"dt(u) - laplacian(u)\""), scope),
            _ => ReadConvectionDiffusion(table, Data("diffusion", "velocity")),
        });
        // Derived now, so that a formula that grows too large is refused with the file.
        _ = solution.With(problem, p => (p.Sources, p.Exact));
        return problem;
    }

    private static string Equation(TomlValue table) => table.Need("equation", "equation = \"poisson\"").Choice("equation", KeysOf.Keys);

    private static void Define(Scope scope, string name, Tensor meaning, TomlValue place) => place.With(name, _ =>
    {
        scope.Define(name, meaning);
        return name;
    });

    private static Elasticity ReadElasticity(TomlValue table, ProblemData data)
    {
        table.Need("a", "a = \"2\"");
        table.Need("b", "b = \"1 + x\"");
        return new(data);
    }

    private static ConvectionDiffusion ReadConvectionDiffusion(TomlValue table, ProblemData data)
    {
        if (table.Find("diffusion") is { IsList: true } matrix && matrix.Items().Any(row => row.Items().Count != data.Dimension))
        {
            throw matrix.Fault($"a scalar or a {data.Dimension} by {data.Dimension} matrix is needed here");
        }
        var form = table.Find("form")?.Choice<ConvectionForm>("form") ?? ConvectionForm.Nondivergent;
        return data.Coefficients.IsEmpty && form == ConvectionForm.Nondivergent ? new Poisson(data) : new ConvectionDiffusion(data, form);
    }

    private static CustomEquation ReadCustom(TomlValue solution, TomlValue operators, Scope parameters)
    {
        var scope = parameters.Copy(parameters.Dimension, true);
        var (fields, exact) = (new List<string>(), new List<Formula>());
        foreach (var (name, value) in solution.IsTable ? solution.Table : new() { ["u"] = solution })
        {
            var components = value.Formulas(parameters);
            if (parameters.Defines(name))
            {
                throw value.Fault($"'{name}' is both a field and a parameter");
            }
            Define(scope, name,
                value.With(components, c => c is [var only] ? only.Expr : new Tensor(c.Select(part => new Tensor(part.Expr)))), value);
            exact.AddRange(components);
            fields.AddRange(components.Length == 1 ? [name] : components.Select((_, i) => $"{name}{i + 1}"));
        }
        if (fields.Count is 0 or > MostFields || fields.Distinct(StringComparer.OrdinalIgnoreCase).Count() < fields.Count)
        {
            throw solution.Fault(
                $"there must be from one field to the limit of {MostFields}, and their names must differ by more than case");
        }
        foreach (var (name, formula) in fields.Zip(exact).Where(field => !scope.Defines(field.First)))
        {
            Define(scope, name, formula.Expr, solution);
        }
        var coefficients = ImmutableSortedDictionary.Create<string, Formula[]>(StringComparer.Ordinal)
            .Add("operator", operators.Formulas(scope));
        return new(new(scope.Dimension, [.. exact], coefficients), fields,
            [.. operators.Items().Where(item => !item.IsList).Select(item => WrittenTerms(item, scope))]);
    }

    private static Term[] WrittenTerms(TomlValue equation, Scope scope)
    {
        var (text, parts) = (equation.FormulaText(), equation.Syntax() is { Kind: SyntaxKind.Sum } sum ? sum.Parts : []);
        var fresh = scope.Copy(scope.Dimension, true);
        return [.. parts.Select((part, i) =>
            new Term(text[part.Position..(i + 1 < parts.Length ? parts[i + 1].Position : text.Length)].TrimEnd(' ', '+', '-', '−')
                .Shortened(), [.. fresh.Bind(part).Components]))];
    }
}
