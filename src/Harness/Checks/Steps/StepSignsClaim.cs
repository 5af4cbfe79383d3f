using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>The maximum principle of a step: S has no negative entry.</summary>
internal sealed class StepSignsClaim() : Claim<SteppedRun>(Views.LinearSteps, CheckNames.MaximumPrinciple, "S")
{
    private const int TrialsOnLargeLevels = 24;

    internal override string Statement => "y ≥ 0 gives S y ≥ 0";

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings) =>
        MaximumPrincipleClaim.OnEveryLevel(base.Conclude(findings), findings);

    private protected override Finding Examine(SteppedRun stepped)
    {
        if (stepped.FirstStep.Formula.Depth > 0)
        {
            return new(Verdict.NotApplicable, "needs a step that uses only the last solution");
        }
        if (IsProved(stepped))
        {
            return new(
                Verdict.Pass, "it is proved: the explicit part has no negative entry, and the implicit is monotone");
        }
        var space = stepped.Space;
        var isWhole = space.Count <= Responses.MostUnknowns;
        var isConstant = stepped.Evolution.IsConstant;
        foreach (var (number, step) in stepped.SampledSteps())
        {
            var scan = isWhole ? step.Whole() : step.Columns(Suspects(stepped.Evolution.First.System.L));
            if (scan.Lowest < -stepped.StepRounding)
            {
                return Refutation(scan, space, isConstant ? "" : $", in step {number}");
            }
        }
        var extent = isConstant ? "" : " in the first step, the last, and two between";
        return isWhole
            ? new(Verdict.Pass, $"no entry of S is negative{extent}")
            : new(Verdict.Inconclusive, $"the matrices prove nothing, and {TrialsOnLargeLevels} trials found no "
                + $"negative entry; levels of up to {Responses.MostUnknowns} unknowns are settled in full");
    }

    private static Finding Refutation(StepOperator.Scan scan, Space space, string when) =>
        new(Verdict.Fail, $"a value of 1 at {space.Describe(scan.Column)}, with all others zero, steps to "
            + $"the negative value {scan.Lowest.Show()} at {space.Describe(scan.Row)}{when}")
        {
            Measured = scan.Lowest,
            Witness = Witness.At(scan.Lowest, ("negative", space, scan.Row), ("unit-value", space, scan.Column)),
        };

    // The greatest diagonals lose their sign first in the explicit part; the others are spread over the grid.
    private static IEnumerable<int> Suspects(Operator l)
    {
        const int OfEachKind = TrialsOnLargeLevels / 2;
        var count = l.To.Count;
        var greatest = Enumerable.Range(0, count).OrderByDescending(i => l.Matrix[i, i]).Take(OfEachKind);
        return greatest.Union(Noise.Indices(count, OfEachKind));
    }

    private static bool IsProved(SteppedRun level)
    {
        var constants = level.Constants;
        if (!constants.IsPlain || !(constants.IsRowDominant || constants.IsColumnDominant))
        {
            return false;
        }

        // α y + β F(y) is α − β L, and a solve is with 1 + a L.
        bool KeepsSigns(GridFunction function)
        {
            var alpha = function.Terms.Where(term => term.Stage is Stage.Past).Sum(term => term.Weight);
            var rates = function.Terms.Where(term => IsRateOfY(term.Stage)).ToList();
            var solves = function.Terms.Where(term => term.Stage is not Stage.Past).Except(rates);
            return alpha >= rates.Sum(term => term.Weight) * constants.GreatestDiagonal
                && function.Terms.All(term => term.Weight > 0)
                && solves.All(term => term.Stage is Stage.Evaluation { Part: Part.Whole, ImplicitWeight: > 0 } solve
                    && KeepsSigns(solve.Input));
        }
        return KeepsSigns(level.FirstStep.Formula.Result);
    }

    private static bool IsRateOfY(Stage stage) =>
        stage is Stage.Evaluation { Part: Part.Whole, ImplicitWeight: null, Input.Terms: [(Stage.Past, 1)] };
}
