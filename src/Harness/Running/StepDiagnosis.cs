using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Running;

/// <summary>Says when an order is lost to the time step, and not to a term of the equation.</summary>
internal sealed class StepDiagnosis
{
    private readonly List<string> unstable = [];

    public void Add(SteppedLevel level)
    {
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
            var cause = $"The time step is at fault: {last}.";
            return check.Verdict == Verdict.Fail
                ? check with { Diagnosis = cause, Message = $"{check.Message} {cause}" }
                : check with { Message = $"{check.Message} {cause}" };
        }
        var keepsTheStep = levels[0].Steps == levels[^1].Steps;
        return !keepsTheStep || check.Trend is not (Trend.TooLow or Trend.FallingAway) ? check : check with
        {
            Verdict = Verdict.Inconclusive,
            NeedsFinerLevels = false,
            Message = $"{check.Message} But the time step is fixed, and its error can explain that. "
                + "Refining the steps with the cells would settle it.",
        };
    }
}
