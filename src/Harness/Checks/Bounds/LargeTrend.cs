using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>Large levels may refute a claim about a trend, or settle it, but they do not reopen it.</summary>
internal static class LargeTrend
{
    public static CheckResult Conclude(
        IReadOnlyList<Finding> findings, Func<IReadOnlyList<Finding>, CheckResult> conclude)
    {
        var result = conclude(findings);
        if (result.Verdict != Verdict.Inconclusive || !findings.Any(finding => finding.IsLarge))
        {
            return result;
        }
        var unexamined = Findings.Unexamined("the trend there is not resolved");
        Finding Small(Finding finding) =>
            finding.IsLarge ? unexamined with { Cells = finding.Cells, Steps = finding.Steps, H = finding.H } : finding;
        var without = conclude([.. findings.Select(Small)]);
        return without.Verdict == Verdict.Pass
            ? without with { HasCaveat = true, Message = $"{without.Message} With those levels: {result.Message}" }
            : result;
    }
}
