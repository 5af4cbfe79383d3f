using Mms.Harness.Discrete;
using Mms.Harness.Measuring;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class RunConservationClaim() : Claim<SteppedRun>(Views.LinearSteps, CheckNames.Conservation, "run")
{
    internal override string Statement => "Σ V y changes only by the source, the boundary and the reaction";

    internal override void Prepare(ErrorMeter level)
    {
        if (Needs.IsIn(new(level)))
        {
            level.Level.Evolution?.Run.KeepBooks();
        }
    }

    private protected override Finding Examine(SteppedRun level)
    {
        var y = level.Solution.Values[..level.Space.Count];
        if (level.Budget is not { } budget || !double.IsFinite(budget.Turnover + budget.Booked + budget.Content(y)))
        {
            return new(Verdict.NotApplicable, "needs a run that stays finite");
        }
        var drift = budget.Content(y) - budget.Booked;
        var relative = drift == 0 ? 0 : Math.Abs(drift) / budget.Turnover;
        var verdict = level.Precision.Judge(relative);
        var message = verdict == Verdict.Pass
            ? $"the run's books balance to a relative {relative.Show("G2")}"
            : $"Σ V y ends {drift.Show()} from what the source, the boundary and the reaction account for";
        return new(verdict, message) { Measured = relative, Limit = level.Precision.Tolerance };
    }
}
