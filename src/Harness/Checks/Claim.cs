using Mms.Harness.Checks;
using Mms.Harness.Discrete;
using Mms.Harness.Judging;
using Mms.Harness.Measuring;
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
    private string? unmetForRefuting;

    private protected Claim(string check, string subject)
    {
        Check = check;
        Subject = subject;
    }

    internal string Check { get; }

    internal string Subject { get; }

    /// <summary>That of its line.</summary>
    internal string Title => CheckResult.TitleOf(Check, Subject);

    internal string? Place { get; private set; }

    /// <summary>The claim as a formula, in which c stands for its limit.</summary>
    internal abstract string Statement { get; }

    /// <summary>What it must see of a level.</summary>
    internal abstract View Needs { get; }

    internal bool IsObservation { get; private set; }

    internal bool HasUnmetHypothesis => unmetHypothesis is not null;

    internal bool IsConditional => HasUnmetHypothesis || unmetForRefuting is not null || needsSigns;

    /// <summary>How the claim stands in its run.</summary>
    internal Standing Standing { get; private set; } = new();

    /// <summary>Whether its verdict is drawn from all the levels at once, and not from each.</summary>
    internal virtual bool IsOfATrend => false;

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
    /// A bound on a sharp constant that is promised only under a hypothesis. A level that misses that is still
    /// examined: it passes if the bound holds, and is else not applicable. For any other claim this is <see
    /// cref="Provided"/>.
    /// </summary>
    /// <param name="met">Whether the hypothesis holds on this grid.</param>
    /// <param name="hypothesis">The words that follow "needs".</param>
    public Claim ObservedUnless(bool met, string hypothesis) => this is ISharpConstant && !IsOfATrend
        ? Copy(copy => copy.unmetForRefuting ??= met ? null : hypothesis)
        : Provided(met, hypothesis);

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
    /// It keeps the hypotheses, and takes the place of the bound: state that as a claim of its own to have it tested.
    /// </summary>
    public Claim TendsTo(double limit, double order)
    {
        if (this is not ISharpConstant constant || !(order > 0) || !double.IsFinite(limit + order))
        {
            throw new ArgumentException("only a sharp constant tends to a limit, which is finite, at a positive order");
        }
        return new ConstantLimitClaim(this, constant.Extreme, limit, order).InPlaceOf(this);
    }

    /// <summary>The check and its subject, as in "order (l2)".</summary>
    public override string ToString() => $"{Check} ({Subject})";

    internal Claim Unconditional() => WithHypotheses(unmet: null, forRefuting: null, signs: false);

    internal Claim Promised() => Copy(copy => copy.IsObservation = false);

    internal Claim UnderHypothesesOf(Claim other) =>
        WithHypotheses(other.unmetHypothesis, other.unmetForRefuting, other.needsSigns);

    /// <summary>The claim under the hypothesis of the same claim at another time, too.</summary>
    internal Claim AlsoProvided(Claim later, double time) =>
        Provided(later.unmetHypothesis is null, $"{later.unmetHypothesis}, at t = {time.Show()}");

    /// <summary>This claim with another's hypotheses, place and standing.</summary>
    internal Claim InPlaceOf(Claim other) => UnderHypothesesOf(other).Copy(copy =>
    {
        copy.Place = other.Place;
        copy.IsObservation = other.IsObservation;
        copy.Standing = other.Standing;
    });

    internal Claim With(Func<Standing, Standing> change) => Copy(copy => copy.Standing = change(Standing));

    /// <summary>The claim as a study asks for it: a promise, with no hypothesis.</summary>
    internal Claim Demanded() => Promised().Unconditional().With(standing => standing with { IsDemanded = true });

    internal Claim Aside() => With(standing => standing with { IsAside = true });

    /// <summary>The claim as a line that says what it needs, and that this study lacks.</summary>
    internal Claim Untestable(string needs) => Aside().With(standing => standing with { Obstacle = needs });

    /// <summary>The claim with a sentence that its line must carry, such as how it was weakened.</summary>
    internal Claim Noting(string note, bool isCaveat = false) => With(standing => standing with
    {
        Notes = [.. standing.Notes, note],
        HasCaveat = standing.HasCaveat || isCaveat,
    });

    /// <summary>What the same words claim of a run in time, as when a stepper says them.</summary>
    internal virtual Claim OfTheRun() => this;

    /// <summary>Tells the level what to record, before it is solved.</summary>
    internal virtual void Prepare(ErrorMeter level)
    {
    }

    /// <summary>What one level says of the claim.</summary>
    internal Finding Test(ErrorMeter level)
    {
        var sight = new Sight(level, Standing.Time);
        if ((Standing.Obstacle ?? (Needs.IsIn(sight) ? null : Needs.Needs)) is { } lacking)
        {
            return new(Verdict.NotApplicable, $"needs {lacking}") { IsUntested = true };
        }
        try
        {
            var signs = !needsSigns ? null : Needs.IsOfTheGrid ? sight.Operators : sight.Level.Scheme;
            return UnderItsHypotheses(signs, () => Examine(sight));
        }
        catch (SolveException fault) when (IsObservation)
        {
            // A measurement is Mms's own trial, and promises nothing.
            return Findings.Unexamined(fault.Message);
        }
        catch (SolveException fault) when (Needs.IsOfTheGrid && sight.Level.Evolution is not null)
        {
            // No step solves with L itself, so what goes wrong there breaks this claim alone.
            return Breakage.Within(fault);
        }
    }

    /// <summary>What a matrix with no grid behind it says of the claim; null if it needs more than that.</summary>
    internal virtual Finding? Test(LinearSystem matrix) => null;

    /// <summary>The verdict from the findings on all the levels, coarsest first.</summary>
    internal virtual CheckResult Conclude(IReadOnlyList<Finding> findings) =>
        new Conclusion(findings).AsCheck(Check, Subject);

    /// <summary>The same, for a claim that needs what was kept of each finding's level.</summary>
    internal virtual CheckResult Conclude(IReadOnlyList<Finding> findings, IReadOnlyList<Measurement> levels) =>
        Conclude(findings);

    private protected abstract Finding Examine(Sight sight);

    private protected Finding UnderItsHypotheses(LinearSystem? system, Func<Finding> examine)
    {
        const string Signs = "the signs of a monotone scheme";
        var broken = needsSigns && system is not null ? system.Dominance.RowsWithWrongSigns : [];
        var unmet = unmetHypothesis ?? (system, broken) switch
        {
            (null, _) when needsSigns => $"{Signs}, which this solver does not show",
            ({ Space: var space }, [var first, ..]) =>
                $"{Signs}, which {broken.Count} rows break, the first at {space.Describe(first)}",
            _ => null,
        };
        if (unmet is null)
        {
            return unmetForRefuting is null ? examine() : Unrefuted(examine());
        }
        var finding = MeasuresRegardless ? examine() : new(default, "");
        return finding with
        {
            Verdict = Verdict.NotApplicable,
            Message = $"needs {unmet}",
            Skipped = null,
            Witness = null,
            Marks = system is null ? [] : [.. broken.Select(system.Space.PointOf)],
        };
    }

    private Finding Unrefuted(Finding finding) => finding.Verdict > Verdict.Pass
        ? finding with { Verdict = Verdict.NotApplicable, Message = $"needs {unmetForRefuting}", Witness = null }
        : finding;

    private Claim WithHypotheses(string? unmet, string? forRefuting, bool signs) => Copy(copy =>
    {
        copy.unmetForRefuting = forRefuting;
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
