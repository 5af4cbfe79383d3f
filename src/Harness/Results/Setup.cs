using System.Text.Json.Serialization;
using Mms.Harness.Formats;
using Mms.Harness.Problems;

namespace Mms.Harness.Results;

/// <summary>A study's problem and grid as the user wrote them, for reports and baselines.</summary>
[method: JsonConstructor]
internal sealed record Setup(string Equation, IReadOnlyList<NamedFormula> Formulas, string Grid)
{
    /// <summary>Ends the name of an equation that has gained ∂u/∂t.</summary>
    public const string Unsteady = ", unsteady";

    public Setup(Problem problem, string grid, params IEnumerable<NamedFormula> parameters)
        : this(problem.Equation + (problem is ConvectionDiffusion { Data.Time: not null } ? Unsteady : ""),
            [.. Written(problem), .. parameters], grid)
    {
    }

    [JsonIgnore]
    public string Problem =>
        string.Join("; ", [Equation, .. Formulas.Select(formula => $"{formula.Name} = {formula.Text}")]);

    private static IEnumerable<NamedFormula> Written(Problem problem) => problem.Data.Coefficients
        .Prepend(new("solution", problem.Data.Solution))
        .Concat(problem.Data.ErrorsWhere is { } region ? [new("errors-where", [region])] : [])
        .Select(entry => Written(entry.Key, entry.Value.Select(formula => formula.Text), problem.Dimension))
        .Concat(Written(problem.Data.Geometry))
        .Concat(problem.Data.UpToConstant is [_, ..] fields ? [new("up-to-constant", fields.Listed())] : []);

    private static IEnumerable<NamedFormula> Written(Geometry geometry)
    {
        if (geometry.Coordinates != CoordinateSystem.Cartesian)
        {
            yield return new("coordinates", Names.Of(geometry.Coordinates));
        }
        foreach (var part in geometry.Parts)
        {
            yield return new($"{NamedFormula.BoundaryPrefix}{part.Place}", part.Condition);
        }
    }

    private static NamedFormula Written(string name, IEnumerable<string> components, int dimension)
    {
        static string Bracketed(IEnumerable<string> items) => $"[{items.Listed()}]";

        var texts = components.Where(text => text.Length > 0).ToList();
        if (texts is [var scalar])
        {
            return new(name, scalar);
        }
        var rows = name == "diffusion" ? texts.Chunk(dimension).Select(Bracketed) : texts;
        return new(name, Bracketed(rows));
    }
}

internal sealed record NamedFormula(string Name, string Text)
{
    public const string BoundaryPrefix = "boundary ";
}

/// <summary>Errors from a paper or another code, shown beside ours. They decide no verdict.</summary>
internal sealed record PublishedValues(
    string Source, string Norm, IReadOnlyList<int> Cells, IReadOnlyList<double> Values);
