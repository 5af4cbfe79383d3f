using Mms.Harness.Discrete;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class APrioriClaim(Norm norm, double limit)
    : SharpConstantClaim<LinearSystem>(
        double.IsFinite(limit) ? Views.Operators : Views.SteadyOperators,
        CheckNames.APrioriBound,
        Names.Of(norm),
        Bound.AtMost,
        limit)
{

    private const double Accuracy = 1e-6;
    private const int MostSteps = 200;

    // A gain of 1 is attained wherever constants are kept. It may pass with the first excess, never with the second.
    private const double AttainedGain = 1e-9;
    private const double UnresolvedGain = 1e-3;

    private protected override string Quotient => "‖y‖/‖φ‖";

    private protected override bool MeasuresRegardless => true;

    internal override bool IsOfATrend => !double.IsFinite(Limit);

    public static Eigenpair InverseNormInL2(LinearSystem level)
    {
        var pair = Lanczos.Greatest(x => NormalInverse(level, x), Mass(level.Space), Accuracy, MostSteps);
        return pair with { Value = Math.Sqrt(pair.Value) };
    }

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings) => double.IsFinite(Limit)
        ? base.Conclude(findings)
        : LargeTrend.Conclude(
            findings, some => Drifting.Reviewed(base.Conclude(some), some, grows: true, !IsObservation));

    private protected override SharpConstant Measure(LinearSystem level)
    {
        var pair = Iterated(level, level.Space, x => NormalInverse(level, x), Mass(level.Space), Accuracy, MostSteps);
        var value = Math.Sqrt(pair.Value);
        return Unproved(level, new(pair with { Value = value }, 0), Math.Sqrt(pair.Value + pair.Error) - value);
    }

    private protected override Finding Examine(LinearSystem level)
    {
        if (norm == Norm.L2)
        {
            return base.Examine(level);
        }
        if (level.Space.Count > Responses.MostUnknowns && !level.IsProvedMonotone)
        {
            return Findings.TooLarge(Responses.MostUnknowns) with
            {
                Message = $"without a monotone matrix the check stops at {Responses.MostUnknowns} unknowns",
            };
        }
        var sums = norm == Norm.Max ? RowSums(level, j => j < level.Space.Count ? 1 : 0) : ColumnSums(level);
        var finding = Judge(level, new(new(Vectors.MaxAbs(sums), sums, 0, true), 0));
        var hasGain = norm == Norm.Max && finding.Verdict != Verdict.Fail && !level.LeavesAConstantFree;
        return hasGain ? WithFluxGain(level, WithBoundaryGain(level, finding)) : finding;
    }

    // L⁻¹ L⁻* x.
    private static double[] NormalInverse(LinearSystem level, double[] x)
    {
        var space = level.Space;
        var solution = level.Solver.SolveTransposed(Vectors.Of(x.Length, i => x[i] * space.WeightOf(i)));
        return level.Solver.Solve(Vectors.Of(x.Length, i => solution[i] / space.WeightOf(i)));
    }

    // Neumann data act as a source does, with a constant of their own.
    private static Finding WithFluxGain(LinearSystem level, Finding finding)
    {
        var ofOne = level.DataOfOne();
        bool IsNeumann(int entry) => ofOne[entry] == 0 && level.Space.FaceOf(entry) is { Area: > 0 };
        if (finding.Verdict != Verdict.Pass || !Enumerable.Range(0, ofOne.Length).Any(IsNeumann))
        {
            return finding;
        }
        var gain = Vectors.MaxAbs(RowSums(level, j => IsNeumann(j) ? 1 : 0));
        var message = $"{finding.Message}; Neumann data no greater than 1 add at most {gain.Show()}";
        return finding with { Message = message };
    }

    // On a Robin face the datum that compares with y is g/α.
    private static Finding WithBoundaryGain(LinearSystem level, Finding finding)
    {
        var ofOne = level.DataOfOne();
        var gain = RowSums(level, j => j < level.Space.Count ? 0 : Math.Abs(ofOne[j]));
        var worst = Vectors.ArgMax(gain.Length, i => gain[i]);
        var excess = gain[worst] - 1;
        if (excess <= AttainedGain)
        {
            return finding;
        }
        var rowSizes = Vectors.Of(gain.Length, i => level.System.L.Matrix.RowTimes(i, ofOne).Magnitude);
        var rounding = AttainedGain + 16 * Rounding.Unit * Vectors.MaxAbs(level.Solver.Estimate(rowSizes));
        var witness = $"boundary data no greater than 1, with no source, give {gain[worst].Show("G8")} "
            + $"at {level.Space.Describe(worst)}";
        return new Precision(rounding, Math.Min(rounding, UnresolvedGain)).Judge(excess) switch
        {
            Verdict.Pass => finding,
            Verdict.Fail => finding with
            {
                Verdict = Verdict.Fail,
                Message = witness,
                Witness = Witness.At(gain[worst], ("node", level.Space, worst)),
            },
            _ => finding with
            {
                Verdict = Verdict.Inconclusive,
                Message =
                    $"{witness}, which rounding may explain; milder contrasts between the coefficients would settle it",
            },
        };
    }

    // The sum of the magnitudes of the responses to unit data. If none is negative, one solve gives it.
    private static double[] RowSums(LinearSystem level, Func<int, double> size)
    {
        if (level.IsProvedMonotone)
        {
            return Responses.To(level, Vectors.Of(level.Space.Total, size));
        }
        var sums = new double[level.Space.Count];
        foreach (var j in Enumerable.Range(0, level.Space.Total).Where(j => size(j) != 0))
        {
            Vectors.AddMultiple(sums, size(j), Magnitudes(level, j));
        }
        return sums;
    }

    private static double[] ColumnSums(LinearSystem level)
    {
        var weights = Vectors.Of(level.Space.Count, level.Space.WeightOf);
        var sums = level.IsProvedMonotone
            ? level.Solver.SolveTransposed(weights)
            : Vectors.Of(weights.Length, j => Vectors.Dot(weights, Magnitudes(level, j)));
        return Vectors.Of(weights.Length, j => sums[j] / weights[j]);
    }

    private static double[] Magnitudes(LinearSystem level, int entry) =>
        Array.ConvertAll(Responses.ToUnit(level, entry), Math.Abs);
}
