using Mms.Harness.Discrete;

namespace Mms.Harness.Trials;

/// <summary>Faults in a step. They rewrite its formula or its forcing, and so serve any stepper.</summary>
internal static class TimeFaults
{
    private const double WeightFactor = 1.1;

    public static readonly StepSlip LateSource = new() { DelaysTheSource = true };

    public static readonly StepSlip LateBoundary = new() { DelaysTheBoundary = true };

    public static readonly StepSlip FrozenClock = new()
    {
        Rewrite = (formula, step) =>
            Replayed(formula, step, (stage, y) => step.Evaluate(stage.Part, step.Time, y, stage.ImplicitWeight)),
    };

    public static readonly StepSlip WrongWeight = new() { Rewrite = WithLastStageHeavier };

    private static GridFunction WithLastStageHeavier(StepFormula formula, TimeStep step)
    {
        var last = formula.Stages.OfType<Stage.Evaluation>().LastOrDefault();
        return Replayed(formula, step, (stage, y) =>
        {
            var factor = stage == last ? WeightFactor : 1;
            return stage.ImplicitWeight is { } a
                ? step.Evaluate(stage.Part, stage.Time, y, factor * a)
                : factor * step.Evaluate(stage.Part, stage.Time, y, null);
        });
    }

    private static GridFunction Replayed(
        StepFormula formula, TimeStep step, Func<Stage.Evaluation, GridFunction, GridFunction> evaluate) =>
        formula.Fold(step.Earlier, evaluate, (sum, weight, y) => sum + weight * y, new GridFunction([]));
}
