using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>
/// The verdict of a test case that answers for some of a run's checks, and why, if none of them gives it.
/// </summary>
internal sealed record CaseVerdict(Verdict Verdict, string? Cause = null)
{
    /// <summary>Whether the run gave the case nothing to show.</summary>
    public bool IsBroken { get; private init; }

    /// <param name="run">The run.</param>
    /// <param name="checks">Those that the case answers for.</param>
    /// <param name="isWholeRun">
    /// Whether it answers for all that have no case of their own, of which there may be none.
    /// </param>
    public static CaseVerdict Of(RunResult run, List<CheckResult> checks, bool isWholeRun)
    {
        // A failed solve breaks only the cases that it left without a check.
        var crash = checks.Count == 0 ? run.Checks.FirstOrDefault(check => check.Name == CheckNames.Solve) : null;
        if ((run.Error ?? crash?.Message) is { } cause)
        {
            return new(Verdict.Inconclusive, $"the run broke: {cause}") { IsBroken = true };
        }
        if (isWholeRun && !run.Checks.Any(TestsAClaim))
        {
            return new(Verdict.Inconclusive, "nothing was checked: the scheme makes no claim that applies here");
        }
        if (checks.Count == 0)
        {
            return new(isWholeRun ? Verdict.Pass : Verdict.Inconclusive);
        }
        return new(checks.Max(check => check.Verdict));
    }

    private static bool TestsAClaim(CheckResult check) =>
        check.Verdict != Verdict.NotApplicable && check.Name != CheckNames.Baseline;
}
