namespace Mms.Harness.Formats;

/// <summary>A formula to export, and where it came from.</summary>
internal sealed record ExportedFormula(Expr Expr, string Origin);

/// <summary>A formula with the parts of the name under which it is exported.</summary>
internal sealed record ExportedFunction(string[] NameParts, ExportedFormula Formula, bool TakesNormal = false);

/// <summary>The data of a Neumann or Robin part: g for each field, and α.</summary>
internal sealed record ExportedBoundary(string Name, ExportedFormula[] G, ExportedFormula Alpha, bool TakesNormal);

/// <summary>
/// The functions that a solver needs: a solution and a gradient for each field, a source for each equation.
/// </summary>
internal sealed record ExportedProblem(
    IReadOnlyList<string> Fields, ExportedFormula[] Exact, ExportedFormula[] Sources, ExportedFormula[][] Gradients)
{
    public IReadOnlyList<ExportedBoundary> Boundaries { get; init; } = [];

    private bool IsSystem => Exact.Length > 1 || Sources.Length > 1;

    /// <summary>Every function under its field's name, then under the field's alias where that differs.</summary>
    public List<ExportedFunction> Functions(Func<string, string> name, Func<string, string> alias)
    {
        ExportedFunction[] all =
        [
            .. NamedSolutions(name),
            .. NamedSources(),
            .. NamedGradients(name),
            .. NamedBoundaryData(name),
            .. NamedSolutions(alias),
            .. NamedGradients(alias),
        ];
        return [.. all.DistinctBy(function => function.NameParts.Listed())];
    }

    private IEnumerable<ExportedFunction> NamedSolutions(Func<string, string> name) =>
        Exact.Select((solution, i) => new ExportedFunction(["solution", .. Which(name(Fields[i]))], solution));

    private IEnumerable<ExportedFunction> NamedSources() =>
        Sources.Select((source, i) => new ExportedFunction(["source", .. Which((i + 1).Show())], source));

    private IEnumerable<ExportedFunction> NamedGradients(Func<string, string> name)
    {
        foreach (var (i, gradient) in Gradients.Index())
        {
            foreach (var (axis, slope) in gradient.Index())
            {
                yield return new(["gradient", .. Which(name(Fields[i])), $"{Expr.VariableNames[axis]}"], slope);
            }
        }
    }

    private IEnumerable<ExportedFunction> NamedBoundaryData(Func<string, string> name)
    {
        foreach (var part in Boundaries)
        {
            foreach (var (i, g) in part.G.Index())
            {
                yield return new(["g", .. Which(name(Fields[i])), part.Name], g, part.TakesNormal);
            }
            yield return new(["alpha", part.Name], part.Alpha);
        }
    }

    private string[] Which(string name) => IsSystem ? [name] : [];
}
