using System.Text.Json.Serialization;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness;

/// <summary>One scheme on one study.</summary>
public sealed record RunResult
{
    [JsonConstructor]
    internal RunResult()
    {
    }

    /// <summary>The study's name.</summary>
    [JsonInclude]
    public string Study { get; internal init; } = "";

    /// <summary>The scheme's name.</summary>
    [JsonInclude]
    public string Scheme { get; internal init; } = "";

    /// <summary>The scheme's name with its options, unique in the study.</summary>
    [JsonInclude]
    public string Label { get; internal init; } = "";

    /// <summary>The worst verdict of the checks; inconclusive if the input was bad.</summary>
    public Verdict Verdict
    {
        get
        {
            var least = Error is null ? Verdict.NotApplicable : Verdict.Inconclusive;
            return Checks.Select(check => check.Verdict).Append(least).Max();
        }
    }

    /// <summary>Why the input could not be run, if it could not.</summary>
    [JsonInclude]
    public string? Error { get; internal init; }

    /// <summary>The errors on each level, coarsest first.</summary>
    [JsonInclude]
    public IReadOnlyList<LevelResult> Levels { get; internal init; } = [];

    /// <summary>A verdict for each claim.</summary>
    [JsonInclude]
    public IReadOnlyList<CheckResult> Checks { get; internal init; } = [];

    /// <summary>What weakens the evidence without refuting anything.</summary>
    [JsonInclude]
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Quantities that are reported with no verdict.</summary>
    [JsonInclude]
    internal IReadOnlyList<CheckResult> Measurements { get; init; } = [];

    [JsonInclude]
    internal string Citation { get; init; } = "";

    [JsonInclude]
    internal Setup Setup { get; init; } = new("", [], "");

    [JsonInclude]
    internal IReadOnlyList<PublishedValues> Published { get; init; } = [];

    [JsonInclude]
    internal Comparison? Against { get; init; }

    internal IReadOnlyList<Figure> Figures { get; init; } = [];

    /// <summary>Whether the levels share one grid, so that their step is that in time.</summary>
    internal bool RefinesTimeAlone => Levels is [{ Steps: not null } first, .., var last] && first.Cells == last.Cells;

    /// <summary>A run with one of each part, and nothing in them.</summary>
    internal static RunResult Blank => new()
    {
        Levels = [new LevelResult()],
        Checks = [new("", "", Verdict.NotApplicable, "") { Levels = [new(Verdict.NotApplicable, "")] }],
    };

    internal string FileName => FileNameOf(Study, Label);

    /// <summary>The study's part has no dot, so no two runs can share a name.</summary>
    internal static string FileNameOf(string study, string label)
    {
        static bool IsPlainCharacter(char c) => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c == '-';
        static bool IsPlain(string part) => part.Length is >= 1 and <= 40 && part.All(IsPlainCharacter);

        var isFamilyAndName = label.Split('/') is [var family, var name] && IsPlain(family) && IsPlain(name);
        var scheme = isFamilyAndName ? label.Replace('/', '.') : Files.SafeName(label);
        return $"{Files.SafeName(study)}.{scheme}";
    }
}
