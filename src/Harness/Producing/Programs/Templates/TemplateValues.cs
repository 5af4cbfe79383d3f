using Mms.Harness.Formats;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>What the names in a template stand for on one level. A value is worked out only if it is used.</summary>
internal sealed class TemplateValues
{
    private readonly Dictionary<string, Lazy<string>> values = [];

    public TemplateValues(Problem problem, OutsideSolver solver, Rung level, string output)
    {
        Add("output", () => output);
        Add("study", () => solver.FullFolder);
        AddSpace(solver, level);
        AddTime(solver.Time, level.Steps);
        AddFormulas("solution", problem.Fields, [.. problem.Exact.Select(field => field.Expr)]);
        AddFormulas("source", Numbered(problem.Sources.Length), [.. problem.Sources.Select(source => source.Expr)]);
        foreach (var (name, parameter) in problem.Data.Parameters)
        {
            AddParameter(name, [.. parameter.Value.Components]);
        }
    }

    public bool Has(string name) => values.ContainsKey(name);

    public string Of(string name) => values.TryGetValue(name, out var value)
        ? value.Value
        : throw new InputException(
            $"{Wording.Unknown("name", name, values.Keys)} (for the text itself, write {{{{!{name.Shortened()}}}}})");

    // The brackets keep 2*{{source}} right.
    private static string Written(Expr formula, string name) => $"({ExpressionLanguage.Line(formula, name)})";

    private static string[] Numbered(int count) => [.. Enumerable.Range(1, count).Select(number => number.Show())];

    private static string Lacking(string name, string key) =>
        throw new InputException($"{{{{{name}}}}} has no value here: it needs {key}");

    private void Add(string name, Func<string> value)
    {
        string Ambiguous() =>
            throw new InputException($"'{name}' is both a parameter and a name of Mms's own; rename the parameter");

        values[name] = new(values.ContainsKey(name) ? Ambiguous : value);
    }

    private void AddNumber(string name, double? value, string key) =>
        Add(name, () => value?.Show("R") ?? Lacking(name, key));

    private void AddSpace(OutsideSolver solver, Rung level)
    {
        Add("cells", () => level.Cells.Show());
        AddNumber("h", level.HasNoGrid ? null : solver.GridOf(level).Step, "domain.box");
        Add("mesh", () => solver.MeshPath(level) ?? Lacking("mesh", "grid.files"));
        var box = solver.Domain.Bounds;
        for (var axis = 0; axis < 3; axis++)
        {
            var exists = axis < box.Dimension && !level.HasNoGrid;
            var key = $"a box in {axis + 1}D";
            AddNumber($"{Expr.VariableNames[axis]}min", exists ? box.Low[axis] : null, key);
            AddNumber($"{Expr.VariableNames[axis]}max", exists ? box.High[axis] : null, key);
        }
    }

    private void AddTime((double Start, double End)? time, int? steps)
    {
        AddNumber("steps", steps, "grid.steps");
        AddNumber("dt", (time?.End - time?.Start) / steps, "grid.steps");
        AddNumber("tmin", time?.Start, "domain.time");
        AddNumber("tmax", time?.End, "domain.time");
    }

    private void AddFormulas(string name, IReadOnlyList<string> suffixes, Expr[] formulas)
    {
        foreach (var (suffix, formula) in suffixes.Zip(formulas))
        {
            Add($"{name}-{suffix}", () => Written(formula, name));
        }
        Add(name, () => formulas is [var only] ? Written(only, name) : Several(name, suffixes));
    }

    // A number stays bare, since it may go where no formula can.
    private void AddParameter(string name, Expr[] components)
    {
        string Text(Expr value) => value.IsConstant ? value.Value.Show("R") : Written(value, name);

        var suffixes = Numbered(components.Length);
        Add(name, () => components is [var only] ? Text(only) : Several(name, suffixes));
        foreach (var (suffix, component) in suffixes.Zip(components))
        {
            Add($"{name}-{suffix}", () => Text(component));
        }
    }

    private static string Several(string name, IEnumerable<string> suffixes)
    {
        var names = suffixes.Select(suffix => $"{{{{{name}-{suffix}}}}}");
        throw new InputException($"'{name}' has several components: write {names.Listed().Shortened(600)}");
    }
}
