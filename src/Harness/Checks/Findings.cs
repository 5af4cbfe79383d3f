using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>Findings that several checks make alike.</summary>
internal static class Findings
{
    public static Finding TooLarge(int limit) => Unexamined($"the check stops at {limit} unknowns");

    public static Finding Unexamined(string reason) => new(Verdict.NotApplicable, reason) { Skipped = true };

    /// <summary>Every number keeps to an infinite bound, so that is no pass.</summary>
    public static Finding AgainstABound(Finding finding, double limit) =>
        finding.Verdict != Verdict.Pass || double.IsFinite(limit) ? finding : finding with
        {
            Verdict = Verdict.Inconclusive,
            Message = $"{finding.Message}; but the claim has no finite bound, and so promises nothing: "
                + "give it one, or make it a measurement with Observed()",
        };

    /// <summary>A level's part in an order, which no level decides by itself.</summary>
    public static Finding Sampled(double? value, double? floor) =>
        new(Verdict.Pass, "") { Measured = value, Floor = floor };

    /// <summary>For each level, the hypothesis that it does not meet; null where it meets them.</summary>
    public static List<string?> Unmet(IEnumerable<Finding> findings) =>
        [.. findings.Select(finding => finding.Verdict == Verdict.NotApplicable ? finding.Message : null)];
}
