using Mms.Harness.Measuring;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>A check that a user wrote. Its outcome is held to the laws that the built-in ones keep.</summary>
internal abstract class CustomClaim : Claim<ErrorMeter>
{
    protected CustomClaim(string name)
        : base(Views.Errors, CheckNames.Custom, name)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Any(char.IsControl))
        {
            throw new ArgumentException("a check needs a name, on one line", nameof(name));
        }
    }

    internal override string Statement => Subject;

    protected Finding Ask(IReadOnlyList<ErrorMeter> levels, Func<IReadOnlyList<LevelView>, CheckOutcome?> check) =>
        OwnFunction.Test(
            levels,
            check,
            outcome => outcome?.Measured,
            (outcome, floor) => AsFinding(outcome, floor, levels[^1].Level.Problem.Dimension));

    private Finding AsFinding(CheckOutcome? outcome, double floor, int dimension)
    {
        if (outcome is null || !Enum.IsDefined(outcome.Verdict))
        {
            return new(Verdict.Inconclusive, "the check's own function gave no verdict; mend that to settle it");
        }
        var words = outcome.Message?.Trim().TrimEnd('.') is [_, ..] own ? own : $"{Subject} has no message";
        var place = outcome.Witness is { } witness ? $", at {witness.Show(dimension)}" : "";
        var finding = new Finding(outcome.Verdict, words + place)
        {
            Measured = outcome.Measured,
            Limit = outcome.Limit is { } limit && double.IsFinite(limit) ? limit : null,
            Floor = outcome.Measured is not null && double.IsFinite(floor) ? floor : null,
            Witness = outcome.Witness is { } point ? Witness.At(outcome.Measured ?? 0, point, dimension) : null,
        };
        if (finding.Verdict == Verdict.Pass && outcome.Measured is { } value && !double.IsFinite(value))
        {
            // NaN compares false with everything, so "not too great" is the usual way to a pass with it.
            return finding with
            {
                Verdict = Verdict.Inconclusive,
                Message = $"{finding.Message}; but the measured value is {value.Show()}, which passes nothing",
            };
        }
        return IsObservation ? finding : Findings.AgainstABound(finding, outcome.Limit ?? 0);
    }
}

internal sealed class EachLevelClaim(string name, Func<LevelView, CheckOutcome?> check) : CustomClaim(name)
{
    internal override CheckResult Conclude(IReadOnlyList<Finding> findings) => base.Conclude(findings) with
    {
        IsConstant = findings.Any(finding => finding.Measured is not null) ? true : null,
    };

    private protected override Finding Examine(ErrorMeter level) => Ask([level], views => check(views[0]));
}

internal sealed class AllLevelsClaim(string name, Func<IReadOnlyList<LevelView>, CheckOutcome?> check)
    : CustomClaim(name)
{
    internal override bool IsOfATrend => true;

    /// <summary>
    /// The check sees the levels that meet its hypothesis, and its number is kept as the finest one's.
    /// </summary>
    internal override CheckResult Conclude(IReadOnlyList<Finding> findings, IReadOnlyList<Measurement> levels)
    {
        var seen = findings.Zip(levels).Where(level => level.First.Verdict == Verdict.Pass).ToList();
        if (seen is not [.., var (finest, _)])
        {
            return Conclude(findings);
        }
        var finding = Ask([.. seen.Select(level => level.Second.Whole).OfType<ErrorMeter>()], check);
        var verdict = finding.IsUntested && Standing.IsDemanded ? Verdict.Inconclusive : finding.Verdict;
        var where = seen.Select(level => level.First.Counts).Listed();
        var unmet = findings.LastOrDefault(level => level.Verdict != Verdict.Pass) is { } other
            ? $" Other levels are left out: on {other.Where} the claim {other.Message}."
            : "";
        var message = $"On {where} {(finest.Steps is null ? "cells" : "cells/steps")} {finding.Message}.{unmet}";
        return new(Check, Subject, verdict, message)
        {
            Measured = finding.Measured,
            Witness = finding.Witness,
            Levels = [finding with { Cells = finest.Cells, Steps = finest.Steps, H = finest.H }],
            IsConstant = finding.Measured is null ? null : true,
            IsOfAllLevels = true,
        };
    }

    private protected override Finding Examine(ErrorMeter level)
    {
        level.IsKept = true;
        return Findings.Sampled(value: null, floor: null);
    }
}
