using Mms.Harness.Results;

namespace Mms.Harness.Running;

/// <summary>What the levels of one run have shown so far.</summary>
internal sealed class Evidence
{
    private readonly OrderedDictionary<(string Check, string Subject), (Claim Claim, List<Finding> Findings)> byClaim =
        [];

    public List<LevelResult> Levels { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>A claim may change from level to level. The finest level's is the one that is concluded.</summary>
    public void Add(Claim claim, Finding finding)
    {
        var key = (claim.Check, claim.Subject);
        var findings = byClaim.TryGetValue(key, out var earlier) ? earlier.Findings : [];
        byClaim[key] = (claim, [.. findings, finding]);
    }

    public List<CheckResult> Checks() =>
        Conclusions(observed: false).ConvertAll(WithCaveat).ConvertAll(WithRowsSetAside);

    public List<CheckResult> Measurements() => Conclusions(observed: true);

    private List<CheckResult> Conclusions(bool observed) =>
    [
        .. from item in byClaim.Values
           where IsMeasurement(item.Claim, item.Findings) == observed
        where !observed || item.Claim.Check != CheckNames.StepStability
            || item.Findings.Exists(level => level.Measured is not null)
           let check = item.Claim.Conclude(item.Findings)
           select check with { Statement = item.Claim.Statement, Place = item.Claim.Place },
    ];

    private static bool IsMeasurement(Claim claim, List<Finding> findings) => claim.IsObservation
        || (claim is { IsMeasurementWhereUnmet: true, HasUnmetHypothesis: true }
            && findings.TrueForAll(finding => finding.Verdict == Verdict.NotApplicable));

    private static CheckResult WithRowsSetAside(CheckResult check)
    {
        var levels = check.Levels.Where(level => level.SetAside is not null).ToList();
        if (levels.Count == 0)
        {
            return check;
        }
        var counts = levels.Select(level => $"on {level.Cells} cells, {level.SetAside}");
        return check with { HasCaveat = true, Message = $"{check.Message} Set aside: {string.Join("; ", counts)}." };
    }

    // One level of several is a thin basis for a pass, and the reader is told so.
    private CheckResult WithCaveat(CheckResult check)
    {
        var held = check.Levels.Where(finding => finding.Verdict == Verdict.Pass).ToList();
        if (check.Verdict != Verdict.Pass || check.Orders is not null || Levels.Count < 2
            || (Levels[0].Cells == Levels[^1].Cells && check.Levels is [{ Steps: null }]) || held is not [var only])
        {
            return check;
        }
        var level = only.Cells == Levels[0].Cells ? "the coarsest level" : "one level";
        return check with { HasCaveat = true, Message = $"This rests on {level} alone. {check.Message}" };
    }
}
