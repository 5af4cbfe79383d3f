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

    // A field with less than this share of the error hardly moves the orders of the whole.
    private const double HiddenShare = 0.1;

    public double Claimed => claimed;

    /// <summary>The order of the stepper, which bounds what a joint study can show.</summary>
    public double InTime { get; init; } = double.PositiveInfinity;

    /// <summary>The order that the stepper states, even where a study's own claim overrules it.</summary>
    public double OfTheStepper { get; init; } = double.PositiveInfinity;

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
        bool IsHidden(string name) => levels[^1].Errors[name].Value < HiddenShare * levels[^1].Errors[Subject].Value;
        if (parts.Select(name => (Name: name, Judgement: Judged(name)))
                .Where(part => FallsShort(part.Judgement, IsHidden(part.Name)))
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
        line = line.Verdict == Verdict.Pass ? Qualified(line, findings, levels[^1]) : line;
        return coupling is null ? line : InAJointStudy(line, coupling, order);
    }

    private protected override Finding Examine(ErrorMeter level)
    {
        var error = level.ErrorIn(Subject);
        return Findings.Sampled(error.Value, error.Floor);
    }

    private static string StatementOf(double order, string step) => $"‖y − u‖ = O({step}^{order.Show()})";

    private static bool FallsShort(OrderJudgement field, bool isHidden) => field.Verdict == Verdict.Fail
        || (field is { Verdict: Verdict.Inconclusive, Trend: not Trend.RoundOff, Last: { } last }
            && (isHidden || last < field.Claimed - ShortfallOfAField));

    private static CheckResult Qualified(CheckResult pass, IReadOnlyList<Finding> findings, Measurement finest)
    {
        if (pass.Trend == Trend.BetterThanClaimed && Findings.Unmet(findings) is [.., { } needs])
        {
            var warning = $"On {finest.Rung.Name} the claim {needs}, so these orders may not last.";
            pass = pass.Adding(warning, isCaveat: true);
        }
        var isShifted = finest.Problem is ConvectionDiffusion { Data.UpToConstant: [_, ..] } problem
            && problem.Data.Geometry.HasDirichletData(finest.Domain);
        return isShifted
            ? pass.Adding("The error's mean is taken out, though Dirichlet data fix it.", isCaveat: true)
            : pass;
    }

    private CheckResult InAJointStudy(CheckResult line, TimeCoupling coupling, double order)
    {
        if (line.Verdict == Verdict.Pass && !coupling.HoldsTheStep && order > OfTheStepper * coupling.Power)
        {
            line = line.Adding(
                $"This shows order {order.Show()} in space alone: the stepper's order is {OfTheStepper.Show()}, "
                    + "so its error may only be too small to see here.",
                isCaveat: true);
        }
        else if (line.Verdict == Verdict.Pass)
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
