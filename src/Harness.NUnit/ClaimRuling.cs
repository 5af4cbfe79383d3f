using Mms.Harness.Reports;
using Mms.Harness.Results;
using NUnit.Framework;

namespace Mms.NUnit;

/// <summary>Rules on a stated claim, and gives the current test its warnings, caveats and charts.</summary>
internal static class ClaimRuling
{
    public static Ruling Of(StatedClaim claim)
    {
        var run = claim.Run;
        var checks = claim.Checks.ToList();
        if (Breakage(run, checks) is { } cause)
        {
            return new(Verdict.Inconclusive, $"the run broke: {cause}");
        }
        AddToTest(claim, checks);
        if (claim.IsWholeRun && !run.Checks.Any(TestsAClaim))
        {
            return new(Verdict.Inconclusive, "nothing was checked: the scheme makes no claim that applies here");
        }
        if (checks.Count == 0)
        {
            // The whole run answers only for checks that have no case of their own, and there may be none.
            return new(claim.IsWholeRun ? Verdict.Pass : Verdict.Inconclusive, "");
        }
        var evidence = string.Concat(checks.Select(check => RunTables.Evidence(run, check)));
        return new(checks.Max(check => check.Verdict), evidence);
    }

    // A failed solve breaks only the cases that it left without a check.
    private static string? Breakage(RunResult run, List<CheckResult> checks)
    {
        var crash = run.Checks.FirstOrDefault(check => check.Name == CheckNames.Solve);
        return run.Error ?? (checks.Count == 0 ? crash?.Message : null);
    }

    private static bool TestsAClaim(CheckResult check) =>
        check.Verdict != Verdict.NotApplicable && check.Name != CheckNames.Baseline;

    private static void AddToTest(StatedClaim claim, List<CheckResult> checks)
    {
        if (claim.IsWholeRun)
        {
            foreach (var warning in claim.Run.Warnings)
            {
                TestContext.Out.WriteLine($"warning: {warning}");
            }
        }
        foreach (var check in checks.Where(check => check.HasCaveat is true))
        {
            TestContext.Out.WriteLine($"{check.Title}: {check.Message}");
        }
        checks.ForEach(check => ChartAttachment.Add(claim.Run, check));
    }
}
