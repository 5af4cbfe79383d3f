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

    /// <summary>
    /// Never a pass if the work was cut short, checked nothing, or left out a check that was asked for.
    /// </summary>
    public Verdict Verdict
    {
        get
        {
            var isLacking = Interrupted is true || (Shard is null && IsEmpty) || Unmade.Count > 0;
            var least = isLacking ? Verdict.Inconclusive : Verdict.NotApplicable;
            return Runs.Select(run => run.Verdict).Append(least).Max();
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
            if (Asked is null || Shard is not null)
            {
                return [];
            }
            var made = Runs.SelectMany(run => run.Checks.Concat(run.Measurements)).Select(check => check.Name);
            return [.. Asked.Except(made.Append(CheckNames.Solve))];
        }
    }

    [JsonIgnore]
    public string Tally => string.Join("; ", TallyClauses());

    public ResultSet WithUnmadeNamed()
    {
        var unmade = Unmade.Select(name => $"'{name}' was asked for, and no run made it.");
        return this with { Warnings = [.. unmade, .. Warnings] };
    }

    private IEnumerable<string> TallyClauses()
    {
        var checks = Runs.SelectMany(run => run.Checks).ToList();
        Verdict[] verdicts = [Verdict.Pass, Verdict.Inconclusive, Verdict.Fail, Verdict.NotApplicable];
        string Share(Verdict verdict) => $"{checks.Count(check => check.Verdict == verdict)} {Names.Of(verdict)}";
        yield return $"{Count(Runs.Count, "run")}, {Count(checks.Count, "check")}: {verdicts.Select(Share).Listed()}";

        var badInputs = Runs.Count(run => run.Error is not null);
        if (badInputs > 0)
        {
            yield return $"{badInputs} could not run";
        }
        if (Unmade.Count > 0)
        {
            yield return $"asked for and not made: {Unmade.Listed()}";
        }
        if (Interrupted is true)
        {
            yield return "interrupted before the rest";
        }
    }

    private static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
