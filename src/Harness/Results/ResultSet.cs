using System.Text.Json.Serialization;
using Mms.Harness.Formats;

namespace Mms.Harness.Results;

/// <summary>The contents of results.json.</summary>
internal sealed record ResultSet([property: JsonPropertyOrder(1)] IReadOnlyList<RunResult> Runs)
{
    public const int CurrentFormat = 1;
    public const string FileName = "results.json";

    /// <summary>A shard's pictures, kept for the merged report.</summary>
    public const string FiguresName = "figures.json";

    public int Format => CurrentFormat;

    /// <summary>Never a pass if the work was cut short, checked nothing, or left out a check that was asked for.</summary>
    public Verdict Verdict
    {
        get
        {
            var isLacking = Interrupted is true || (Shard is null && IsEmpty) || Unmade.Count > 0;
            return Runs.Select(run => run.Verdict).Append(isLacking ? Verdict.Inconclusive : Verdict.NotApplicable).Max();
        }
    }

    /// <summary>The checks that were asked for by name; null if all were.</summary>
    public IReadOnlyList<string>? Asked { get; init; }

    public bool? Interrupted { get; init; }

    public Shard? Shard { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    [JsonIgnore]
    public bool IsEmpty => Runs.All(run => run.Verdict == Verdict.NotApplicable);

    /// <summary>What was asked for and made by no run. A shard leaves that question to the merge.</summary>
    [JsonIgnore]
    public List<string> Unmade
    {
        get
        {
            var made = Runs.SelectMany(run => run.Checks.Concat(run.Measurements)).Select(check => check.Name).Append(CheckNames.Solve);
            return Asked is null || Shard is not null ? [] : [.. Asked.Except(made)];
        }
    }

    [JsonIgnore]
    public string Tally => $"{Count(Runs.Count, "run")}, {Count(Runs.Sum(run => run.Checks.Count), "check")}: "
        + Enum.GetValues<Verdict>().OrderBy(verdict => verdict == Verdict.NotApplicable)
        .Select(verdict => $"{Runs.Sum(run => run.Checks.Count(check => check.Verdict == verdict))} {Names.Of(verdict)}").Listed()
        + (Runs.Count(run => run.Error is not null) is > 0 and var bad ? $"; {bad} could not run" : "")
        + (Unmade.Count > 0 ? $"; asked for and not made: {Unmade.Listed()}" : "")
        + (Interrupted is true ? "; interrupted before the rest" : "");

    public ResultSet WithUnmadeNamed() =>
        this with { Warnings = [.. Unmade.Select(name => $"'{name}' was asked for, and no run made it."), .. Warnings] };

    private static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
