namespace Mms.Harness;

public abstract partial class Claim
{
    /// <summary>
    /// ‖y‖ ≤ limit ‖φ‖ for every φ and zero boundary data; in the max norm, ‖y‖ ≤ ‖g‖ + limit ‖φ‖ for all boundary data g too.
    /// With no limit, the sharp constant must stop growing under refinement.
    /// </summary>
    public static Claim APrioriBound(Norm norm, double atMost = double.PositiveInfinity) =>
        norm != Norm.Energy
            ? new APrioriClaim(norm, atMost)
            : throw new ArgumentException("in the energy norm, claim EnergyStability", nameof(norm));
}

internal sealed class APrioriClaim(Norm norm, double limit)
    : SharpConstantClaim(CheckNames.APrioriBound, Names.Of(norm), Bound.AtMost, limit)
{
    private const double SteadyGrowth = 0.25;

    private protected override string Quotient => "‖y‖/‖φ‖";

    private protected override bool MeasuresRegardless => true;

    public static Eigenpair InverseNormInL2(Level level)
    {
        var space = level.Space;
        double[] AdjointInverse(double[] x) => [.. level.Solver.SolveTransposed(Vectors.Of(x.Length, i => x[i] * space.WeightOf(i)))
            .Select((value, i) => value / space.WeightOf(i))];
        var pair = Lanczos.Greatest(x => level.Solver.Solve(AdjointInverse(x)), Mass(space), 1e-6, 200);
        return pair with { Value = Math.Sqrt(pair.Value) };
    }

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings)
    {
        var result = base.Conclude(findings);
        var held = findings.Where(finding => finding is { Verdict: Verdict.Pass, H: not null }).ToList();
        if (double.IsFinite(Limit) || result.Verdict != Verdict.Pass || held is not [.., var coarse, var fine])
        {
            return result;
        }
        var growth = Math.Log(fine.Measured!.Value / coarse.Measured!.Value) / Math.Log(coarse.H!.Value / fine.H!.Value);
        return growth <= SteadyGrowth ? result : result with
        {
            Verdict = Verdict.Inconclusive,
            Message = $"The constant still grows like h^-{growth.Show("F2")} ({coarse.Measured.Value.Show()} on {coarse.Cells} cells, "
                + $"{fine.Measured.Value.Show()} on {fine.Cells}). Finer levels would show whether it is bounded.",
        };
    }

    private protected override (Eigenpair, double) Measure(Level level) => (InverseNormInL2(level), 0);

    private protected override Finding Examine(Level level)
    {
        if (norm == Norm.L2)
        {
            return base.Examine(level);
        }
        if (!level.Dominance.IsProof && level.Space.Count > Responses.MostUnknowns)
        {
            return Finding.TooLarge(Responses.MostUnknowns) with
            {
                Message = $"without a monotone matrix the check stops at {Responses.MostUnknowns} unknowns",
            };
        }
        var sums = norm == Norm.Max ? RowSums(level, 0, level.Space.Count) : ColumnSums(level);
        var finding = Judge(level, new(Vectors.MaxAbs(sums), sums, 0, true), 0);
        if (norm == Norm.L1 || finding.Verdict == Verdict.Fail)
        {
            return finding;
        }
        var gain = RowSums(level, level.Space.Count, level.Space.Total);
        var worst = Vectors.ArgMax(gain.Length, i => gain[i]);
        var rounding = 1e-9 + 16 * Rounding.Unit * Vectors.MaxAbs(
            level.Solver.Estimate(Vectors.Of(gain.Length, i => level.System.L.Matrix.RowSum(i).Magnitude)));
        return gain[worst] <= 1 + rounding ? finding : finding with
        {
            Verdict = Verdict.Fail,
            Message = $"boundary data no greater than 1, with no source, give {gain[worst].Show("G8")} at {level.Space.Describe(worst)}",
            Witness = Witness.At(gain[worst], ("node", level.Space, worst)),
        };
    }

    // The sum of the magnitudes of the responses to unit data. If none is negative, one solve gives it.
    private static double[] RowSums(Level level, int from, int to)
    {
        if (level.Dominance.IsProof)
        {
            return Responses.To(level, Vectors.Of(level.Space.Total, j => j >= from && j < to ? 1 : 0));
        }
        var sums = new double[level.Space.Count];
        for (var j = from; j < to; j++)
        {
            Vectors.AddMultiple(sums, 1, Array.ConvertAll(Responses.ToUnit(level, j), Math.Abs));
        }
        return sums;
    }

    private static double[] ColumnSums(Level level)
    {
        var weights = Vectors.Of(level.Space.Count, level.Space.WeightOf);
        var sums = level.Dominance.IsProof
            ? level.Solver.SolveTransposed(weights)
            : Vectors.Of(weights.Length, j => Vectors.Dot(weights, Array.ConvertAll(Responses.ToUnit(level, j), Math.Abs)));
        return Vectors.Of(weights.Length, j => sums[j] / weights[j]);
    }
}
