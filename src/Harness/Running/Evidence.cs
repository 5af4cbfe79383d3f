using Mms.Harness.Checks;
using Mms.Harness.Measuring;
using Mms.Harness.Producing;
using Mms.Harness.Results;

namespace Mms.Harness.Running;

/// <summary>What the levels of one run have shown so far.</summary>
internal sealed class Evidence
{
    private readonly OrderedDictionary<(string Check, string Subject), Testimony> byClaim = [];
    private readonly List<Measurement> levels = [];

    public IReadOnlyList<Measurement> Levels => levels;

    /// <summary>Those of the last level.</summary>
    public IReadOnlyList<Claim> Claims { get; private set; } = [];

    /// <summary>Tests each claim on the next level, and then measures that.</summary>
    /// <param name="level">The level.</param>
    /// <param name="claims">Its claims.</param>
    /// <param name="onFinding">Hears each finding.</param>
    /// <exception cref="InputException">The study asks for a claim that cannot be tested here.</exception>
    public void Add(ErrorMeter level, List<Claim> claims, Action<Finding> onFinding)
    {
        Claims = claims;
        var due = claims.FindAll(claim => !(IsOfTheGrid(claim) && level.Level.RepeatsAGrid));
        due.ForEach(claim => claim.Prepare(level));
        foreach (var claim in due)
        {
            var finding = Stamped(Tested(claim, level), claim, level.Level);
            if (finding.IsUntested && claim.Standing.IsDemanded)
            {
                throw new InputException($"'{claim.Check}' is asked for, and it {finding.Message}");
            }
            byClaim.TryAdd((claim.Check, claim.Subject), new());
            byClaim[(claim.Check, claim.Subject)].Add(claim, finding, levels.Count);
            onFinding(finding);
        }
        levels.Add(level.Measurement());
    }

    /// <summary>A line for each claim, and one for each measurement.</summary>
    public (List<CheckResult> Checks, List<CheckResult> Measurements) Lines()
    {
        var lines = byClaim.Values.SelectMany(testimony => testimony.Lines(levels))
            .ToLookup(one => one.IsMeasurement, one => one.Line);

        // What the harness measures unasked has a line only where it has a number.
        var measurements = lines[true].Where(line => !line.IsAside || line.Levels.Any(one => one.Measured is not null));
        return ([.. lines[false]], [.. measurements]);
    }

    /// <summary>What held on some levels proves nothing about the rest; what failed has failed.</summary>
    public IEnumerable<CheckResult> Refuted() =>
        from testimony in byClaim.Values
        where testimony.IsRefuted
        from one in testimony.Lines(levels)
        where one is { IsMeasurement: false, Line.Verdict: Verdict.Fail }
        select one.Line;

    private static bool IsOfTheGrid(Claim claim) => claim is { Needs.IsOfTheGrid: true, Standing.IsOfEachLevel: false };

    // A check's matrices are garbage once it is made, and the next one's can take their place. The solution is not.
    private static Finding Tested(Claim claim, ErrorMeter level) =>
        level.Level.Steady is { } system && claim is not OrderClaim
            ? Workspace.Tidily(system, () => claim.Test(level))
            : claim.Test(level);

    private static Finding Stamped(Finding finding, Claim claim, SolvedLevel level) => IsOfTheGrid(claim)
        ? finding with { Cells = level.Rung.Cells, H = level.Rung.Step }
        : finding with
        {
            Cells = level.Rung.Cells,
            Steps = level.Rung.Steps,
            H = claim.Needs == Views.Matrix ? level.Asked.Step : level.Step,
        };
}
