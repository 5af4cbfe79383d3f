using Mms.Harness.Checks;
using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness;

/// <summary>
/// Something that a scheme's theory promises. Operators are named as in <see cref="Discretization.WithOperator"/>, and
/// "L" is the system's own. Adjoints and norms use the node weights, on functions that vanish on the boundary.
/// </summary>
public abstract partial class Claim
{
    private bool needsSigns;
    private string? unmetHypothesis;

    private protected Claim(string check, string subject)
    {
        Check = check;
        Subject = subject;
    }

    internal string Check { get; }

    internal string Subject { get; }

    internal string? Place { get; private set; }

    /// <summary>The claim as a formula, in which c stands for its limit.</summary>
    internal abstract string Statement { get; }

    internal bool IsObservation { get; private set; }

    internal bool HasUnmetHypothesis => unmetHypothesis is not null;

    /// <summary>Whether its numbers count as a measurement if the hypothesis is met on no level.</summary>
    internal virtual bool IsMeasurementWhereUnmet => false;

    /// <summary>Whether the level's number is worth having even where the hypothesis is not met.</summary>
    private protected virtual bool MeasuresRegardless => false;

    /// <summary>
    /// The claim under a hypothesis. On a level where that is not met, the claim is not applicable. An order is judged
    /// all the same, but is not refuted by such levels.
    /// </summary>
    /// <param name="met">Whether the hypothesis holds on this grid.</param>
    /// <param name="hypothesis">The words that follow "needs", such as "|θ| ≤ 1".</param>
    public Claim Provided(bool met, string hypothesis) =>
        met ? this : Copy(copy => copy.unmetHypothesis ??= hypothesis);

    /// <summary>
    /// The claim on those levels where L has a positive diagonal and no positive entry off it. Other rows are marked in
    /// the report.
    /// </summary>
    public Claim WhereSignsHold() => Copy(copy => copy.needsSigns = true);

    /// <summary>Not a promise but a measurement: it is reported, with no verdict.</summary>
    public Claim Observed() => Copy(copy => copy.IsObservation = true);

    /// <summary>The claim with its place in its source, such as "Theorem 2, (46)". The report shows it.</summary>
    public Claim From(string place) => Copy(copy => copy.Place = place);

    /// <summary>
    /// For a claim on a sharp constant: the claim that the constant tends to a limit under refinement, at this order.
    /// </summary>
    public Claim TendsTo(double limit, double order)
    {
        if (this is not SharpConstantClaim constant || !(order > 0) || !double.IsFinite(limit + order))
        {
            throw new ArgumentException("only a sharp constant tends to a limit, which is finite, at a positive order");
        }
        return new ConstantLimitClaim(constant, limit, order);
    }

    /// <summary>The check and its subject, as in "order (l2)".</summary>
    public override string ToString() => $"{Check} ({Subject})";

    internal Claim Unconditional() => WithHypotheses(unmet: null, signs: false);

    internal Claim Promised() => Copy(copy => copy.IsObservation = false);

    internal Claim UnderHypothesesOf(Claim other) => WithHypotheses(other.unmetHypothesis, other.needsSigns);

    /// <summary>This claim with another's hypotheses, place and standing.</summary>
    internal Claim InPlaceOf(Claim other) => UnderHypothesesOf(other).Copy(copy =>
    {
        copy.Place = other.Place;
        copy.IsObservation = other.IsObservation;
    });

    internal Finding Test(LinearSystem level)
    {
        var broken = needsSigns ? level.Dominance.RowsWithWrongSigns : [];
        var unmet = unmetHypothesis;
        if (broken is [var first, ..])
        {
            unmet ??= $"the signs of a monotone scheme, which {broken.Count} rows break, "
                + $"the first at {level.Space.Describe(first)}";
        }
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

    /// <summary>The verdict from the findings on all the levels, coarsest first.</summary>
    internal virtual CheckResult Conclude(IReadOnlyList<Finding> findings) =>
        new Conclusion(findings).AsCheck(Check, Subject);

    private protected abstract Finding Examine(LinearSystem level);

    private Claim WithHypotheses(string? unmet, bool signs) => Copy(copy =>
    {
        copy.unmetHypothesis = unmet;
        copy.needsSigns = signs;
    });

    private Claim Copy(Action<Claim> change)
    {
        var copy = (Claim)MemberwiseClone();
        change(copy);
        return copy;
    }
}
