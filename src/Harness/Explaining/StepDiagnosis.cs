using Mms.Harness.Convergence;
using Mms.Harness.Judging;
using Mms.Harness.Measuring;
using Mms.Harness.Refining;
using Mms.Harness.Results;

namespace Mms.Harness.Explaining;

/// <summary>Says when an order is lost to the time step, and not to a term of the equation.</summary>
/// <param name="tableau">That of the stepper, if it has one.</param>
/// <param name="makesTrials">Whether the grids may be run again in time alone.</param>
internal sealed class StepDiagnosis(ButcherTableau? tableau, bool makesTrials) : IExplainer
{
    // An open verdict this close to the claim is not a lost order.
    private const double Shortfall = 0.2;

    // An order in time that is this far above the joint one does not explain it.
    private const double ClearGap = 0.5;

    // The limit for transport is named where it is under this share of that from the eigenvalues.
    private const double FarFromNormal = 0.99;

    private const int LevelsInTimeAlone = 5;

    public Remark? On(CheckResult order, IReadOnlyList<Measurement> levels) =>
        Cause(order, levels) is { } cause ? new(cause) { IsDiagnosis = IsRefuted(order) } : null;

    private static bool IsRefuted(CheckResult order) => order.Verdict == Verdict.Fail || order.ExpectedFailure is true;

    private static string? Instability(IReadOnlyList<Measurement> levels)
    {
        var level = levels.LastOrDefault(one => one.Steps is { IsUnstable: true }) ?? levels[^1];
        if (level is not { Rung: var rung, Steps: { StableStep: { } limit and < double.PositiveInfinity } steps })
        {
            return null;
        }
        if (limit == 0)
        {
            return $"The time step is at fault: on {rung.Name} no step of this stepper is stable.";
        }
        var transport = steps.TransportStep is > 0 and { } own && own < FarFromNormal * limit ? own : (double?)null;
        var needed = Math.Ceiling((rung.Steps ?? 1) * steps.Tau / (transport ?? limit));
        var step = $"on {rung.Name} the step is {steps.Tau.Show()}";
        var advice = $"that grid needs {needed.Show("F0")} steps or more";
        var ofTransport = $"{transport?.Show()}, past which waves grow as they cross the grid";
        return (steps.IsUnstable, transport) switch
        {
            (true, null) =>
                $"The time step is at fault: {step}, past the greatest stable one, {limit.Show()}; {advice}.",
            (true, _) => $"The time step is at fault: {step}, and the limit for transport is {ofTransport}; {advice}.",
            _ when steps.Tau > transport =>
                $"The time step may be at fault: {step}, and the limit for transport is {ofTransport}; {advice}.",
            _ => null,
        };
    }

    private static ErrorSample? InTimeAlone(Measurement level, string norm) =>
        level.Steps?.InTimeAlone(norm, level.Rung.Steps ?? 1);

    private static OrderJudgement InTimeAlone(Measurement coarsest, string norm, double needed)
    {
        var fewest = coarsest.Rung.Steps ?? 1;
        var samples = Enumerable.Range(0, LevelsInTimeAlone)
            .Select(k => fewest << k)
            .Where(steps => steps <= Limits.Steps)
            .Select(steps => coarsest.Steps?.InTimeAlone(norm, steps))
            .ToList();
        List<ErrorSample> whole = samples.Contains(null) ? [] : [.. samples.OfType<ErrorSample>()];
        return OrderJudge.OfNumbers.Judge(new(whole, needed));
    }

    private string? Cause(CheckResult order, IReadOnlyList<Measurement> levels)
    {
        if (Instability(levels) is { } instability)
        {
            return instability;
        }
        if (order is not { Claimed: { } claimed, Measured: { } observed } || order.Trend == Trend.RoundOff
            || (!IsRefuted(order) && observed > claimed - Shortfall))
        {
            return null;
        }
        var ofTableau = tableau is null ? null : new TableauDiagnosis(tableau, levels[^1]);
        return TimeCoupling.Of([.. levels.Select(level => level.Rung)]) switch
        {
            null => ofTableau?.Flaw(claimed) ?? ofTableau?.Reduction(claimed, observed) ?? ofTableau?.Digits(claimed),
            { HoldsTheStep: false, Power: var q } when makesTrials && !order.IsExcused =>
                SpaceOrTime(order.Subject, claimed / q, observed / q, q, levels, ofTableau),
            _ => null,
        };
    }

    /// <summary>The orders are those in τ, which goes as h^q.</summary>
    private static string? SpaceOrTime(
        string norm,
        double needed,
        double observed,
        double q,
        IReadOnlyList<Measurement> levels,
        TableauDiagnosis? tableau)
    {
        if (InTimeAlone(levels[0], norm, needed) is not { Last: { } inTime } alone)
        {
            return null;
        }
        var evidence = $"in time alone, on {levels[0].Rung.Cells} cells, the order is {inTime.Show("F2")}, "
            + $"and the claim needs {needed.Show("G3")}";
        var reduction = tableau?.Reduction(needed, observed);
        if (reduction is not null
            && InTimeAlone(levels[^1], norm)?.Error / levels[^1].Sample(norm).Error is > 0.5 and var share)
        {
            // The coarsest grid is the least stiff, so it can keep an order that the finer ones lose.
            return $"Time is at fault: with no error in space, the finest level keeps "
                + $"{(100 * share).Show("F0")}% of its error. {reduction}";
        }
        var keepsItsOrder = alone.Verdict == Verdict.Pass
            || (alone.Verdict != Verdict.Fail && inTime > needed - Shortfall);
        if (keepsItsOrder)
        {
            return $"Space is at fault: {evidence}. A steady study of the scheme can name the term.";
        }
        if (q * (inTime - observed) > ClearGap)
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
