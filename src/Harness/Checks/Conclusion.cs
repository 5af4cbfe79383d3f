using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>
/// One refuting level refutes a claim. It passes if it holds on every level where it applies and was examined.
/// </summary>
internal sealed class Conclusion
{
    private readonly IReadOnlyList<Finding> findings;
    private readonly Verdict worst;
    private readonly List<Finding> alike;
    private readonly List<Finding> skipped;

    public Conclusion(IReadOnlyList<Finding> findings)
    {
        this.findings = findings;
        worst = findings.Max(finding => finding.Verdict);
        alike = [.. findings.Where(finding => finding.Verdict == worst)];
        skipped = [.. findings.Where(finding => finding.Skipped is true)];
    }

    // The smallest witness, or the finest evidence.
    private Finding Decisive => worst == Verdict.Fail ? alike[0] : alike[^1];

    private bool WasNeverExamined => worst == Verdict.NotApplicable && skipped.Count > 0;

    public CheckResult AsCheck(string name, string subject) =>
        new(name, subject, WasNeverExamined ? Verdict.Inconclusive : worst, Message())
        {
            Measured = Decisive.Measured,
            Witness = Decisive.Witness,
            Levels = [.. findings.Where(finding => finding.Skipped is null)],
        };

    private static string CellsOf(IEnumerable<Finding> levels) =>
        $"{levels.Select(level => level.Counts).Listed()} {(levels.First().Steps is null ? "cells" : "cells/steps")}";

    private string Message()
    {
        var sentence = Decisive.Cells is not null
            ? $"On {Decisive.Where} {Decisive.Message}."
            : $"Here {Decisive.Message}.";
        return worst switch
        {
            Verdict.Pass when findings.Count > 1 => $"Holds on {CellsOf(alike)}. {sentence}{Gaps()}",
            Verdict.NotApplicable when WasNeverExamined =>
                $"No level was examined: {skipped[0].Message}. Add a coarser level on which the claim applies.",
            Verdict.NotApplicable when Decisive.Cells is not null =>
                $"On {Decisive.Where} the claim {Decisive.Message}.",
            Verdict.Fail when alike.Count > 1 => $"{sentence} It also fails on {CellsOf(alike.Skip(1))}.",
            _ => sentence,
        };
    }

    /// <summary>The levels that a pass does not cover.</summary>
    private string Gaps()
    {
        var unmet = findings.Where(finding => finding is { Verdict: Verdict.NotApplicable, Skipped: null }).ToList();
        var inapplicable = unmet is [.., var last]
            ? $" Not applicable on {CellsOf(unmet)}; on {last.Counts} it {last.Message}."
            : "";
        var unexamined = skipped is [var first, ..] ? $" Not examined on {CellsOf(skipped)}: {first.Message}." : "";
        return inapplicable + unexamined;
    }
}
