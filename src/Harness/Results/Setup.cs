using System.Text.Json.Serialization;
using Mms.Harness.Formats;

namespace Mms.Harness.Results;

/// <summary>A study's problem and grid as the user wrote them, for reports and baselines.</summary>
[method: JsonConstructor]
internal sealed record Setup(string Equation, IReadOnlyList<NamedFormula> Formulas, string Grid)
{
    public Setup(Problem problem, string grid, params IEnumerable<NamedFormula> parameters)
        : this(problem.Equation, [.. Written(problem), .. parameters], grid)
    {
    }

    [JsonIgnore]
    public string Problem => string.Join("; ", [Equation, .. Formulas.Select(formula => $"{formula.Name} = {formula.Text}")]);

    private static IEnumerable<NamedFormula> Written(Problem problem) =>
        problem.Data.Coefficients.Prepend(new("solution", problem.Data.Solution)).Select(entry =>
        {
            var texts = entry.Value.Select(formula => formula.Text).Where(text => text.Length > 0).ToList();
            var rows = entry.Key == "diffusion" && texts.Count > 1
                ? texts.Chunk(problem.Dimension).Select(row => $"[{row.Listed()}]")
                : texts;
            return new NamedFormula(entry.Key, texts.Count == 1 ? texts[0] : $"[{rows.Listed()}]");
        });
}

internal sealed record NamedFormula(string Name, string Text);

/// <summary>Errors from a paper or another code, shown beside ours. They decide no verdict.</summary>
internal sealed record PublishedValues(string Source, string Norm, IReadOnlyList<int> Cells, IReadOnlyList<double> Values);
