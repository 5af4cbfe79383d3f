using Mms.Harness.Discrete;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class StepStabilityClaim(Norm norm, double limit)
    : SharpConstantClaim<SteppedRun>(Views.LinearSteps, CheckNames.StepStability, Names.Of(norm), Bound.AtMost, limit)
{
    private protected override bool IsCapped => true;

    private protected override string Quotient => "‖S y‖/‖y‖";

    private protected override bool MeasuresRegardless => true;

    private protected override Finding Examine(SteppedRun level)
    {
        if (level.FirstStep.Formula.Depth > 0)
        {
            return new(Verdict.NotApplicable, "needs a step that uses only the last solution");
        }
        if (norm == Norm.H1)
        {
            return new(Verdict.NotApplicable, "needs a norm of the nodal values: l1, l2, energy or max");
        }
        if (norm is Norm.Max or Norm.L1 && level.Space.Count > Responses.MostUnknowns)
        {
            return Findings.TooLarge(Responses.MostUnknowns);
        }
        return norm == Norm.Energy && level.Constants.Energy is null
            ? new(Verdict.NotApplicable, "needs D = D* > 0")
            : base.Examine(level);
    }

    private protected override SharpConstant Measure(SteppedRun level)
    {
        static Eigenpair Greatest(double[] sums) => new(Vectors.MaxAbs(sums), sums, 0, true);

        var step = level.FirstStep;
        var space = level.Space;
        var extreme = norm switch
        {
            Norm.Max => Greatest(step.Whole().RowSums),
            Norm.L1 => Greatest(step.Whole().ColumnSums),
            Norm.Energy when level.Constants.Energy is { } d => step.Norm(d, new LinearSolver(d, space).Solve),
            _ => step.Norm(Mass(space), x => Vectors.Of(x.Length, i => x[i] / space.WeightOf(i))),
        };
        return new(extreme, level.StepRounding * extreme.Value)
        {
            Among = level.Evolution.IsConstant ? "" : "L changes with t, and in the first step alone ",
        };
    }
}
