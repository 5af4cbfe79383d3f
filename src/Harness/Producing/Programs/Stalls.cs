using Mms.Harness.Convergence;
using Mms.Harness.Judging;
using Mms.Harness.Results;

namespace Mms.Harness.Producing;

/// <summary>
/// Finds errors that stall for a cause other than a fault, and turns their judgement into an open question.
/// </summary>
internal static class Stalls
{
    // Orders this near to each other are steady, and this near to zero are flat.
    private const double Steady = 0.03;
    private const double SteadyAmidRounding = 0.1;
    private const double Flat = 0.1;

    // How far below the claim the order of the errors' differences may lie, as a share of it.
    private const double Shortfall = 0.125;
    private const double Leeway = 2;

    /// <summary>
    /// With a step held fixed, a right solver's error is ‖a s + b‖ with s = h^p. That is convex in s, and changes no
    /// faster than ‖a‖ s. An error of lower order is concave in s, whatever is added to it.
    /// </summary>
    /// <param name="samples">Coarsest first.</param>
    /// <param name="judgement">Their judgement, made with no thought of the fixed step.</param>
    /// <param name="key">The key of the study that holds the step fixed.</param>
    /// <param name="most">The greatest error that so fine a step might leave.</param>
    public static OrderJudgement OfFixedStep(
        IReadOnlyList<ErrorSample> samples, OrderJudgement judgement, string key, double most)
    {
        var used = AboveFloor(samples);
        if (judgement.Verdict == Verdict.Pass || used.Count < 3)
        {
            return judgement;
        }
        var power = judgement.Claimed - Shortfall * Math.Max(2, judgement.Claimed);
        var orders = Orders(used);
        if (orders[^1] < -Flat && GrowsTooFast(used, power))
        {
            return judgement with
            {
                Message = $"{judgement.Message} With {key} fixed, "
                + "the solver may have become unstable."
            };
        }
        var isSteady = Math.Abs(orders[^1] - orders[^2]) < Steady;
        var hasStalled = orders[^1] < Flat;
        if (used[^1].Error > most || !(hasStalled || (!isSteady && IsConvex(used[^3..], power))))
        {
            return judgement;
        }
        return judgement with
        {
            Verdict = Verdict.Inconclusive,
            NeedsFinerLevels = false,
            Message = $"{judgement.Message} But {key} is fixed, and its error may be what remains. "
                + "Raise it, or refine both, to settle it.",
        };
    }

    /// <summary>
    /// Rounding makes errors stall, scatter or grow. It gives no steady order, and none far above its floor.
    /// </summary>
    /// <param name="samples">Coarsest first.</param>
    /// <param name="judgement">Their judgement, made with the floor of the printed values.</param>
    /// <param name="most">For each sample, the greatest error that computing in single precision might leave.</param>
    /// <param name="single">What the values show of their precision.</param>
    public static OrderJudgement OfSinglePrecision(
        IReadOnlyList<ErrorSample> samples, OrderJudgement judgement, IReadOnlyList<double> most,
            SinglePrecision single)
    {
        var used = AboveFloor(samples);
        if (judgement.Verdict == Verdict.Pass || single == SinglePrecision.No || used.Count < 3)
        {
            return judgement;
        }
        var clear = samples.TakeWhile((sample, level) => sample.Error > most[level]).ToList();
        var finest = samples.ToList().LastIndexOf(used[^1]);
        var orders = Orders(used).TakeLast(3).ToList();
        var isSteady = orders.Max() - orders.Min() < SteadyAmidRounding && orders[^1] > -Flat;
        var isExplained = used[^1].Error <= most[finest]
            && (!isSteady || (orders[^1] < Flat && used[^1].Error <= most[0]))
            && (single == SinglePrecision.Yes || orders.Min() < -Flat)
            && (clear.Count < 3 || OrderJudge.Judge(clear, judgement.Claimed).Verdict != Verdict.Fail);
        if (!isExplained)
        {
            return judgement;
        }
        var cause = single == SinglePrecision.Yes
            ? "the values are in single precision"
            : "the values have so few digits that they may be in single precision";
        return judgement with
        {
            Verdict = Verdict.Inconclusive,
            Trend = Trend.RoundOff,
            NeedsFinerLevels = false,
            Message = $"{judgement.Message} But {cause}, whose round-off may reach {most[finest].Show("G1")} there. "
                + "Compute and print in double precision, or use coarser levels, to settle it.",
        };
    }

    private static List<ErrorSample> AboveFloor(IEnumerable<ErrorSample> samples) =>
        [.. samples.Where(sample => sample.Error > ErrorSample.FloorMargin * (sample.Floor ?? 0))];

    private static List<double> Orders(List<ErrorSample> samples) =>
        [.. samples.Zip(samples.Skip(1), ErrorSample.Order)];

    private static double Shrinkage(ErrorSample coarse, ErrorSample fine, double unit, double power) =>
        Math.Pow(coarse.Step / unit, power) - Math.Pow(fine.Step / unit, power);

    private static bool IsConvex(List<ErrorSample> three, double power)
    {
        double Slope(int i) =>
            (three[i].Error - three[i + 1].Error) / Shrinkage(three[i], three[i + 1], three[0].Step, power);
        return Slope(1) <= Slope(0);
    }

    // By the triangle inequality, two errors together bound ‖a‖, and that bounds the next change.
    private static bool GrowsTooFast(List<ErrorSample> samples, double power)
    {
        var unit = samples[0].Step;
        var bound = samples[..^2]
            .Min(coarse => (coarse.Error + samples[^2].Error) / Shrinkage(coarse, samples[^2], unit, power));
        return samples[^1].Error - samples[^2].Error > Leeway * bound * Shrinkage(
            samples[^2], samples[^1], unit, power);
    }
}
