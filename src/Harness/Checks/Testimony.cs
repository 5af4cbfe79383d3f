using Mms.Harness.Measuring;
using Mms.Harness.Refining;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>What the levels of a run have said of one claim, and the one line that comes of it.</summary>
internal sealed class Testimony
{
    private readonly List<Said> said = [];

    /// <summary>Whether a level has refuted the claim by itself, as no level can an order.</summary>
    public bool IsRefuted => said.Exists(one => one.Finding.Verdict == Verdict.Fail);

    /// <summary>A claim that is stated twice on one level, or for two times, keeps its worse finding.</summary>
    public void Add(Claim claim, Finding finding, int level)
    {
        if (claim.Standing.Time is { } time)
        {
            finding = finding with { Message = $"at t = {time.Show()}, {finding.Message}" };
        }
        var earlier = said.FindIndex(one => one.Level == level && one.Finding.Steps == finding.Steps);
        if (earlier < 0)
        {
            said.Add(new(claim, finding, level));
        }
        else if (Outweighs(claim, finding, said[earlier]))
        {
            said[earlier] = new(claim, finding, level);
        }
    }

    /// <summary>
    /// A claim may change from level to level, and the finest level's is the one that is concluded. A promise that has
    /// become a measurement there still has a line of its own.
    /// </summary>
    public IEnumerable<(bool IsMeasurement, CheckResult Line)> Lines(IReadOnlyList<Measurement> levels)
    {
        var groups = said.GroupBy(one => one.Claim.IsObservation && said[^1].Claim.IsObservation);
        return groups.Select(group => (group.Key, Line([.. group], levels)));
    }

    // A baseline holds the constants of the start, so a later time is heard only if it refutes.
    private static bool Outweighs(Claim claim, Finding finding, Said earlier)
    {
        if (claim.IsObservation != earlier.Claim.IsObservation)
        {
            return earlier.Claim.IsObservation;
        }
        var isHeard = claim.Standing.Time is null || finding.Verdict == Verdict.Fail;
        return isHeard && finding.Verdict > earlier.Finding.Verdict;
    }

    private static CheckResult Line(List<Said> said, IReadOnlyList<Measurement> levels)
    {
        var claim = said[^1].Claim;
        var findings = said.ConvertAll(one => claim.IsObservation ? one.Finding : AsPromised(one));
        var isUntested = findings.TrueForAll(finding => finding.IsUntested);
        var own = said.Where(one => one.Level < levels.Count).Select(one => levels[one.Level]).ToList();
        var line = isUntested
            ? new(claim.Check, claim.Subject, Verdict.NotApplicable, $"The claim {findings[^1].Message}.")
            : claim.Conclude(findings, own);
        line = line with
        {
            Statement = line.Statement ?? claim.Statement,
            Place = claim.Place,
            IsAside = claim.Standing.IsAside || (isUntested && !claim.IsObservation),
            IsUntested = isUntested,
        };
        if (claim.Standing.IsOfTheStudy && line.Verdict == Verdict.NotApplicable && !said.Exists(IsExempt))
        {
            line = line with { Verdict = Verdict.Inconclusive, Message = $"The study claims it. {line.Message}" };
        }
        if (claim.IsObservation || isUntested)
        {
            return line;
        }
        foreach (var (note, isCaveat) in Notes(said, line, levels))
        {
            line = line.Adding(note, isCaveat);
        }
        return OnOneLevel(line, levels);
    }

    private static Finding AsPromised(Said one) => one.Claim.IsObservation && one.Finding.Verdict > Verdict.Pass
        ? one.Finding with { Verdict = Verdict.NotApplicable, Message = "is only measured", Witness = null }
        : one.Finding;

    private static bool IsExempt(Said one) => one.Claim.IsObservation || one.Claim.IsConditional;

    private static IEnumerable<(string Note, bool IsCaveat)> Notes(
        List<Said> said, CheckResult line, IReadOnlyList<Measurement> levels)
    {
        var claim = said[^1].Claim;
        foreach (var note in claim.Standing.Notes)
        {
            yield return (note, claim.Standing.HasCaveat);
        }
        if (line.Verdict != Verdict.Fail && Unclaimed(said, levels) is [_, ..] unclaimed)
        {
            yield return ($"It is not claimed on {unclaimed.Listed()}.", false);
        }
        if (said.FindLast(one => one.Claim.Statement != claim.Statement) is { } other
            && (line.Orders is not null || line.Verdict == Verdict.Pass))
        {
            var earlier = $"On {other.Finding.Where} the claim is {other.Claim.Statement}";
            yield return (line.Orders is null ? $"{earlier}." : $"{earlier}; the finest level's is judged.", true);
        }
        var aside = line.Levels.Where(level => level.SetAside is not null).ToList();
        if (aside.Count > 0)
        {
            var counts = aside.Select(level => $"on {level.Cells} cells, {level.SetAside}");
            yield return ($"Set aside: {string.Join("; ", counts)}.", true);
        }
    }

    private static List<string> Unclaimed(List<Said> said, IReadOnlyList<Measurement> levels)
    {
        bool IsClaimedOn(Rung rung) =>
            said.Exists(one => one.Finding.Cells == rung.Cells && (one.Finding.Steps ?? rung.Steps) == rung.Steps);

        return [.. levels.Select(level => level.Rung).Where(rung => !IsClaimedOn(rung)).Select(rung => rung.Name)];
    }

    // One level of several is a thin basis for a pass, and the reader is told so.
    private static CheckResult OnOneLevel(CheckResult line, IReadOnlyList<Measurement> levels)
    {
        var held = line.Levels.Where(finding => finding.Verdict == Verdict.Pass).ToList();
        if (line is not { Verdict: Verdict.Pass, Orders: null, IsOfAllLevels: false }
            || levels.Count < 2
            || (levels[0].Rung.Cells == levels[^1].Rung.Cells && line.Levels is [{ Steps: null }])
            || held is not [var only])
        {
            return line;
        }
        var coarsest = levels[0].Rung;
        var isCoarsest = only.Cells == coarsest.Cells && (only.Steps ?? coarsest.Steps) == coarsest.Steps;
        var level = isCoarsest ? "the coarsest level" : "one level";
        return line with { HasCaveat = true, Message = $"This rests on {level} alone. {line.Message}" };
    }

    private sealed record Said(Claim Claim, Finding Finding, int Level);
}
