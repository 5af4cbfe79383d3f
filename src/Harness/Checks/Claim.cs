using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness;

/// <summary>
/// Something that a scheme's theory promises. Operators are named as in <see cref="Discretization.WithOperator"/>, and "L" is the
/// system's own. Adjoints and norms use the node weights, on functions that vanish on the boundary.
/// </summary>
public abstract partial class Claim
{
    private bool needsSigns;

    private protected Claim(string check, string subject) => (Check, Subject) = (check, subject);

    internal string Check { get; }

    internal string Subject { get; }

    internal bool IsObservation { get; private set; }

    private protected string? UnmetHypothesis { get; private set; }

    /// <summary>Whether the level's number is worth having even where the hypothesis is not met.</summary>
    private protected virtual bool MeasuresRegardless => false;

    /// <summary>
    /// The claim under a hypothesis. On a level where that is not met, the claim is not applicable. An order is judged all the same,
    /// but is not refuted by such levels.
    /// </summary>
    /// <param name="met">Whether the hypothesis holds on this grid.</param>
    /// <param name="hypothesis">The words that follow "needs", such as "|θ| ≤ 1".</param>
    public Claim Provided(bool met, string hypothesis) => met ? this : Copy(copy => copy.UnmetHypothesis ??= hypothesis);

    /// <summary>
    /// The claim on those levels where L has a positive diagonal and no positive entry off it. Other rows are marked in the report.
    /// </summary>
    public Claim WhereSignsHold() => Copy(copy => copy.needsSigns = true);

    /// <summary>Not a promise but a measurement: it is reported, with no verdict.</summary>
    public Claim Observed() => Copy(copy => copy.IsObservation = true);

    /// <summary>The check and its subject, as in "order (l2)".</summary>
    public override string ToString() => $"{Check} ({Subject})";

    internal Claim Unconditional() => Copy(copy => (copy.UnmetHypothesis, copy.needsSigns) = (null, false));

    /// <summary>This claim under the other's hypotheses.</summary>
    internal Claim UnderHypothesesOf(Claim other) => Copy(copy =>
    {
        copy.UnmetHypothesis = other.UnmetHypothesis;
        copy.needsSigns = other.needsSigns;
    });

    internal Finding Test(Level level)
    {
        var broken = needsSigns ? level.Dominance.RowsWithWrongSigns : [];
        var unmet = UnmetHypothesis ?? (broken.Count > 0
            ? $"the signs of a monotone scheme, which {broken.Count} rows break, the first at {level.Space.Describe(broken[0])}"
            : null);
        if (unmet is null)
        {
            return Examine(level);
        }
        var finding = MeasuresRegardless ? Examine(level) : new(default, "");
        return finding with
        {
            Verdict = Verdict.NotApplicable,
            Message = $"needs {unmet}",
            Skipped = null,
            Witness = null,
            Marks = [.. broken.Select(level.Space.PointOf)],
        };
    }

    /// <summary>One refuting level refutes the claim. It passes if it holds on every level where it applies and was examined.</summary>
    internal virtual CheckResult Conclude(IReadOnlyList<Finding> findings)
    {
        var verdict = findings.Max(finding => finding.Verdict);
        var same = findings.Where(finding => finding.Verdict == verdict).ToList();
        var decisive = verdict == Verdict.Fail ? same[0] : same[^1];
        var skipped = findings.Where(finding => finding.Skipped is true).ToList();
        var unmet = findings.Where(finding => finding is { Verdict: Verdict.NotApplicable, Skipped: null }).ToList();
        var message = verdict switch
        {
            Verdict.Pass when findings.Count > 1 => $"Holds on {CellsOf(same)}. {Sentence(decisive)}",
            Verdict.NotApplicable when skipped.Count > 0 =>
                $"No level was examined: {skipped[0].Message}. Add a coarser level on which the claim applies.",
            Verdict.NotApplicable when decisive.Cells is not null => $"On {decisive.Cells} cells the claim {decisive.Message}.",
            Verdict.Fail when same.Count > 1 => $"{Sentence(decisive)} It also fails on {CellsOf(same.Skip(1))}.",
            _ => Sentence(decisive),
        };
        if (verdict == Verdict.Pass)
        {
            message += unmet.Count > 0 ? $" Not applicable on {CellsOf(unmet)}; on {unmet[^1].Cells} it {unmet[^1].Message}." : "";
            message += skipped.Count > 0 ? $" Not examined on {CellsOf(skipped)}: {skipped[0].Message}." : "";
        }
        return new(Check, Subject, verdict == Verdict.NotApplicable && skipped.Count > 0 ? Verdict.Inconclusive : verdict, message)
        {
            Measured = decisive.Measured,
            Witness = decisive.Witness,
            Levels = [.. findings.Where(finding => finding.Skipped is null)],
        };
    }

    private protected abstract Finding Examine(Level level);

    private static string CellsOf(IEnumerable<Finding> findings) => $"{findings.Select(finding => finding.Cells).Listed()} cells";

    private static string Sentence(Finding finding) =>
        finding.Cells is { } cells ? $"On {cells} cells {finding.Message}." : $"Here {finding.Message}.";

    private Claim Copy(Action<Claim> change)
    {
        var copy = (Claim)MemberwiseClone();
        change(copy);
        return copy;
    }
}
