using Mms.Harness.Measuring;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>Findings that several checks make alike.</summary>
internal static class Findings
{
    public static Finding TooLarge(int limit) => Unexamined($"the check stops at {limit} unknowns");

    public static Finding Unexamined(string reason) => new(Verdict.NotApplicable, reason) { Skipped = true };

    /// <summary>A level's part in an order, which no level decides by itself.</summary>
    public static Finding Sampled(double? value, double? floor) =>
        new(Verdict.Pass, "") { Measured = value, Floor = floor };

    /// <summary>For each level, the hypothesis that it does not meet; null where it meets them.</summary>
    public static List<string?> Unmet(IEnumerable<Finding> findings) =>
        [.. findings.Select(finding => finding.Verdict == Verdict.NotApplicable ? finding.Message : null)];
}
