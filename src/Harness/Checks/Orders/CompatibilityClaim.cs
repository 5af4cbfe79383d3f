using Mms.Harness.Convergence;
using Mms.Harness.Judging;
using Mms.Harness.Measuring;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>
/// Where a constant is free, λ in L y + λ = φ takes up any constant error of the source, and y does not show it. So λ
/// must fall at the claimed order too. It may change its sign or vanish, so it is judged with the error of y beside it.
/// </summary>
internal sealed class CompatibilityClaim(double claimed, string errorName)
    : Claim<SchemeErrors>(Views.SteadySolution, CheckNames.Compatibility, "")
{
    private const string NeedsAFreeConstant =
        "needs a problem that leaves a constant free: no Dirichlet side, no α and no reaction";

    internal override string Statement => $"λ = O(h^{claimed.Show()}), in L y + λ = φ";

    private protected override bool MeasuresRegardless => true;

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings, IReadOnlyList<Measurement> levels)
    {
        if (findings.Any(finding => finding.Measured is null))
        {
            return new(Check, Subject, Verdict.NotApplicable, $"The claim {NeedsAFreeConstant}.");
        }
        var samples = ErrorSample.Of(findings, finding => finding.Measured);
        var evidence = new OrderEvidence(samples, claimed) { Levels = levels, Unmet = Findings.Unmet(findings) };
        var judgement = OrderJudge.OfRuns.Judge(evidence);
        var message = $"On {findings[^1].Cells} cells {findings[^1].Message}. {judgement.Message}";
        return judgement.AsCheck(Check, Subject) with { Message = message, Levels = findings };
    }

    private protected override Finding Examine(SchemeErrors level)
    {
        var (system, meter) = level;
        if (!system.LeavesAConstantFree)
        {
            return new(Verdict.NotApplicable, NeedsAFreeConstant);
        }
        var space = system.Space;
        var error = meter.ErrorIn(errorName);

        // λ has the source's unit. The response to a smooth source of that size has the solution's.
        var bounds = system.Grid.Bounds;
        double Ramp(int i) => Enumerable.Range(0, bounds.Dimension)
            .Sum(axis => Math.Cos(Math.PI * (space.PointOf(i) - bounds.Low)[axis] / bounds.Sides[axis]));
        var free = system.FreeGroups.ConvertAll(group => space.FieldOf(group[0]));
        var source = Vectors.Of(space.Count, i => free.Contains(space.FieldOf(i)) ? Ramp(i) : 0);
        var response = meter.NormLike(errorName, system, system.Solver.Estimate(source));
        var lambda = Vectors.MaxAbs(system.Solution.Multipliers);
        return new(Verdict.Pass, $"|λ| is {lambda.Show()}")
        {
            Measured = Math.Abs(error.Value) + lambda * response,
            Floor = error.Floor,
        };
    }
}
