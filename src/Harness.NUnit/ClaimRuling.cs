using Mms.Harness.Judging;
using Mms.Harness.Reports;
using NUnit.Framework;

namespace Mms.NUnit;

/// <summary>Rules on a stated claim, and gives the current test its warnings, caveats and charts.</summary>
internal static class ClaimRuling
{
    public static Ruling Of(StatedClaim claim)
    {
        var run = claim.Run;
        var checks = claim.Checks.ToList();
        var verdict = CaseVerdict.Of(run, checks, claim.IsWholeRun);
        if (!verdict.IsBroken)
        {
            AddToTest(claim, checks);
        }
        var evidence = checks.Select(check => RunTables.Evidence(run, check));
        return new(verdict.Verdict, verdict.Cause ?? string.Concat(evidence));
    }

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
