using Mms.Harness.Convergence;
using Mms.Harness.Discrete;
using Mms.Harness.Judging;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>
/// Where a constant is free, λ in L y + λ = φ takes up any constant error of the source, and y does not show it. So λ
/// must fall at the claimed order too. It may change its sign or vanish, so it is judged with the error of y beside it.
/// </summary>
internal sealed class CompatibilityClaim(double claimed, string errorName) : Claim(CheckNames.Compatibility, "")
{
    private const string NeedsAFreeConstant =
        "needs a problem that leaves a constant free: no Dirichlet side, no α and no reaction";

    internal override string Statement => $"λ = O(h^{claimed.Show()}), in L y + λ = φ";

    private protected override bool MeasuresRegardless => true;

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings)
    {
        if (findings.Any(finding => finding.Measured is null))
        {
            return new(Check, Subject, Verdict.NotApplicable, $"The claim {NeedsAFreeConstant}.");
        }
        var judgement = OrderJudge.Judge(ErrorSample.Of(findings, finding => finding.Measured), claimed);
        var message = $"On {findings[^1].Cells} cells {findings[^1].Message}. {judgement.Message}";
        return OrderClaim.Qualified(judgement.AsCheck(Check, Subject) with { Message = message }, findings);
    }

    private protected override Finding Examine(LinearSystem level)
    {
        if (!level.LeavesAConstantFree)
        {
            return new(Verdict.NotApplicable, NeedsAFreeConstant);
        }
        var solution = level.OnGrid.Solution;
        var space = level.Space;
        var (error, floor) = solution.Measure(errorName);
        var norm = solution.NormNamed(errorName) ?? (e => space.Norm(e));

        // λ has the source's unit. The response to a smooth source of that size has the solution's.
        var bounds = level.OnGrid.Grid.Bounds;
        double Ramp(int i) => Enumerable.Range(0, bounds.Dimension)
            .Sum(axis => Math.Cos(Math.PI * (space.PointOf(i) - bounds.Low)[axis] / bounds.Sides[axis]));
        var free = level.OnGrid.FreeGroups.ConvertAll(group => space.FieldOf(group[0]));
        var response = norm(
            level.Solver.Estimate(Vectors.Of(space.Count, i => free.Contains(space.FieldOf(i)) ? Ramp(i) : 0)));
        var lambda = Vectors.MaxAbs(solution.Multipliers);
        return new(Verdict.Pass, $"|λ| is {lambda.Show()}") { Measured = error + lambda * response, Floor = floor };
    }
}
