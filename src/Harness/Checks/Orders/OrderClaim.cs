using Mms.Harness.Judging;
using Mms.Harness.Measuring;
using Mms.Harness.Refining;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>An error falls at least as fast as a power of the step.</summary>
internal sealed class OrderClaim(double claimed, string subject)
    : Claim<ErrorMeter>(Views.Errors, CheckNames.Order, subject)
{
    // A field whose last order is this far under the claim keeps the whole from passing, though it refutes nothing yet.
    private const double ShortfallOfAField = 0.25;

    public double Claimed => claimed;

    /// <summary>The order of the stepper, which bounds what a joint study can show.</summary>
    public double InTime { get; init; } = double.PositiveInfinity;

    /// <summary>Whether the stepper promises no order in this norm.</summary>
    public bool IsUnpromisedInTime { get; init; }

    internal override string Statement => StatementOf(claimed, "h");

    private protected override bool MeasuresRegardless => true;

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings, IReadOnlyList<Measurement> levels)
    {
        var coupling = TimeCoupling.Of([.. levels.Select(level => level.Rung)]);
        var order = coupling is { HoldsTheStep: false } ? Math.Min(claimed, InTime * coupling.Power) : claimed;
        var corroboration = new Corroboration(levels, new PolynomialWitness(levels[0].Steady?.Reassemble).ExactDegree);
        OrderJudgement Judged(string name)
        {
            var samples = levels.Select(level => level.Sample(name)).ToList();
            return OrderJudge.OfRuns.Judge(new(samples, order)
            {
                Levels = levels,
                ErrorName = name,
                Unmet = Findings.Unmet(findings),
                Reader = power => corroboration.Review(OrderRules.Read(samples, power), power, name),
                IsUnpromisedInTime = IsUnpromisedInTime,
            });
        }
        var whole = Judged(Subject);
        var line = whole.AsCheck(Check, Subject);

        // A small field hides in the norm of the whole, so each must bear the claim out by itself.
        var parts = whole.Verdict == Verdict.Fail ? [] : levels[^1].Errors.PartsOf(Subject);
        if (parts.Select(name => (Name: name, Judgement: Judged(name))).Where(part => FallsShort(part.Judgement))
                .OrderByDescending(part => part.Judgement.Verdict).FirstOrDefault() is ({ } field, { } own)
            && own.Verdict > whole.Verdict)
        {
            line = own.AsCheck(Check, Subject) with { Message = $"In {field} alone: {own.Message}" };
        }
        var isInTimeAlone = coupling is null && levels is [{ Rung.Steps: not null }, _, ..];
        line = line with
        {
            Statement = StatementOf(order, isInTimeAlone ? "τ" : "h"),
            Levels = [.. findings.Zip(levels, (one, level) => one with { Floor = level.Errors[Subject].Floor })],
        };
        return coupling is null ? line : InAJointStudy(line, coupling, order);
    }

    private protected override Finding Examine(ErrorMeter level)
    {
        var error = level.ErrorIn(Subject);
        return Findings.Sampled(error.Value, error.Floor);
    }

    private static string StatementOf(double order, string step) => $"‖y − u‖ = O({step}^{order.Show()})";

    private static bool FallsShort(OrderJudgement field) => field.Verdict == Verdict.Fail
        || (field is { Verdict: Verdict.Inconclusive, Trend: not Trend.RoundOff }
            && field.Last < field.Claimed - ShortfallOfAField);

    private CheckResult InAJointStudy(CheckResult line, TimeCoupling coupling, double order)
    {
        if (line.Verdict == Verdict.Pass)
        {
            line = line.Adding(coupling.Meaning(order), isCaveat: coupling.Power > 1);
            if (double.IsFinite(InTime) && InTime * coupling.Power > order)
            {
                line = line.Adding($"The stepper's order {InTime.Show()} needs a study of time alone.");
            }
        }
        return order < claimed
            ? line.Adding(
                $"The scheme claims order {claimed.Show()}, which is lowered to {order.Show("G3")} here, "
                    + $"since the stepper has order {InTime.Show()}.",
                isCaveat: true)
            : line;
    }
}
