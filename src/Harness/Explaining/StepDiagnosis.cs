using Mms.Harness.Checks;
using Mms.Harness.Convergence;
using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Explaining;

/// <summary>Says when an order is lost to the time step, and not to a term of the equation.</summary>
/// <param name="stepper">The stepper of the run.</param>
/// <param name="probe">Null if no further runs are to be made.</param>
internal sealed class StepDiagnosis(IStepper stepper, TimeProbe? probe)
{
    // An open verdict this close to the claim is not a lost order.
    private const double Shortfall = 0.2;

    // An order in time that is this far above the joint one does not explain it.
    private const double ClearGap = 0.5;

    private readonly List<string> unstable = [];
    private TableauDiagnosis? tableau;

    public void Add(SteppedRun level, IEnumerable<Claim> claims)
    {
        if ((claims.OfType<OrderConditionsClaim>().FirstOrDefault()?.Tableau ?? stepper.Tableau) is { } known)
        {
            tableau = new(known, level);
        }
        if (level.StableStep is not { } limit || level.Tau <= limit)
        {
            return;
        }
        var fewest = Math.Ceiling(level.Steps * level.Tau / limit);
        unstable.Add(limit == 0
            ? $"on {level.Size.Name} no step of this stepper is stable"
            : $"on {level.Size.Name} the step is {level.Tau.Show()}, past the greatest stable one, {limit.Show()}; "
                + $"that grid needs {fewest.Show("F0")} steps or more");
    }

    public CheckResult Review(CheckResult check, IReadOnlyList<LevelResult> levels)
    {
        if (check.Name != CheckNames.Order || check.Verdict == Verdict.Pass)
        {
            return check;
        }
        if (unstable is [.., var last])
        {
            return WithCause(check, $"The time step is at fault: {last}.");
        }
        if (levels[0].Steps == levels[^1].Steps)
        {
            return UnderAFixedStep(check);
        }
        if (check is not { Claimed: { } claimed, Measured: { } observed } || check.Trend == Trend.RoundOff
            || (check.Verdict != Verdict.Fail && observed > claimed - Shortfall))
        {
            return check;
        }
        var cause = levels[0].Cells == levels[^1].Cells
            ? tableau?.Flaw(claimed) ?? tableau?.Reduction(claimed, observed) ?? tableau?.Digits(claimed)
            : SpaceOrTime(check.Subject, claimed, observed, levels);
        return cause is null ? check : WithCause(check, cause);
    }

    private static CheckResult WithCause(CheckResult check, string cause) => check with
    {
        Diagnosis = check.Verdict == Verdict.Fail ? cause : null,
        Message = $"{check.Message} {cause}",
    };

    private static CheckResult UnderAFixedStep(CheckResult check) =>
        check.Trend is not (Trend.TooLow or Trend.FallingAway) ? check : check with
        {
            Verdict = Verdict.Inconclusive,
            NeedsFinerLevels = false,
            Message = $"{check.Message} But the time step is fixed, and its error can explain that. "
                + "Refining the steps with the cells would settle it.",
        };

    private string? SpaceOrTime(string norm, double claimed, double observed, IReadOnlyList<LevelResult> levels)
    {
        var (first, last) = (levels[0], levels[^1]);
        var q = JointOrder.Power((double)(last.Steps ?? 1) / (first.Steps ?? 1), first.H / last.H);
        var needed = claimed / q;
        if (probe?.OnTheCoarsestGrid(norm, needed) is not { Last: { } inTime } alone)
        {
            return null;
        }
        var evidence = $"in time alone, on {first.Cells} cells, the order is {inTime.Show("F2")}, "
            + $"and the claim needs {needed.Show("G3")}";
        var reduction = tableau?.Reduction(needed, observed / q);
        if (reduction is not null && probe.ShareOfTime(norm, levels) is > 0.5 and var share)
        {
            // The coarsest grid is the least stiff, so it can keep an order that the finer ones lose.
            return $"Time is at fault: with no error in space, the finest stated level keeps "
                + $"{(100 * share).Show("F0")}% of its error. {reduction}";
        }
        var keepsItsOrder = alone.Verdict == Verdict.Pass
            || (alone.Verdict != Verdict.Fail && inTime > needed - Shortfall);
        if (keepsItsOrder)
        {
            return $"Space is at fault: {evidence}. A steady study of the scheme can name the term.";
        }
        if (q * inTime > observed + ClearGap)
        {
            return $"Space is at fault, though time falls short too, by less: {evidence}.";
        }
        if (alone.Verdict == Verdict.Fail)
        {
            return $"Time is at fault: {evidence}. {tableau?.Flaw(needed) ?? tableau?.Digits(needed)}".TrimEnd();
        }
        return $"Time may be at fault: {evidence}, but its orders have not settled.";
    }
}
