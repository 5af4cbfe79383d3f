using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>Measures the greatest step τ at which a step keeps a property.</summary>
internal sealed class GreatestStepClaim(string property, Func<SteppedRun, double?> find)
    : Claim<SteppedRun>(Views.LinearSteps, CheckNames.GreatestStep, property)
{
    // Each trial takes every column of S.
    private const int MostUnknownsScanned = 130;

    private const string Stable = "stable";

    internal override string Statement => $"the greatest τ with {Subject} S";

    /// <summary>Those of a level's limits that are finite and not zero.</summary>
    public static IEnumerable<Claim> Of(SteppedRun level, bool isNewGrid)
    {
        if (level.Evolution.IsNonlinear)
        {
            return [];
        }
        List<GreatestStepClaim> claims = [new(Stable, stepped => stepped.StableStep)];
        if (isNewGrid && level.Space.Count <= MostUnknownsScanned && level.FirstStep.Formula.Depth == 0)
        {
            claims.Add(Scanned("non-negative", level, (scan, rounding) => scan.Lowest >= -rounding));
            claims.Add(Scanned("max-contracting", level, (scan, rounding) => scan.RowSums.Max() <= 1 + rounding));
        }
        return claims.Where(claim => claim.Find(level) is > 0 and < double.PositiveInfinity)
            .Select(claim => claim.Observed());
    }

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings)
    {
        var finest = findings[^1];
        return base.Conclude(findings) with { IsConstant = true, Message = $"On {finest.Where} {finest.Message}." };
    }

    private protected override Finding Examine(SteppedRun level)
    {
        var tau = Find(level) ?? double.NaN;
        var basis = Subject == Stable ? ", by the eigenvalues of L; transport may need a shorter one" : "";
        return new(Verdict.Pass, $"the greatest step with a {Subject} S is {tau.Show("G6")}{basis}")
        {
            Measured = tau,
            Floor = 1e-5 * tau,
        };
    }

    private static GreatestStepClaim Scanned(
        string property, SteppedRun level, Func<StepOperator.Scan, double, bool> holds)
    {
        bool Holds(double tau)
        {
            try
            {
                return holds(level.StepOf(tau).Whole(), 1e-12 * (1 + tau * Math.Abs(level.Constants.GreatestDiagonal)));
            }
            catch (SolveException)
            {
                // The study never takes this step. Where it is singular there is no S to have the property.
                return false;
            }
        }
        var unit = 1 / level.Constants.Rate;
        if (!double.IsFinite(unit))
        {
            return new(property, _ => null);
        }
        var threshold = StableStep.Threshold(Holds, unit / 8, 64 * unit);
        return new(property, _ => threshold);
    }

    private double? Find(SteppedRun level) => find(level);
}
