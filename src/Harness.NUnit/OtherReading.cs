using Mms.Harness.Convergence;
using Mms.Harness.Judging;

namespace Mms.NUnit;

/// <summary>A solver's errors when its values are read in another order than the one that is wanted.</summary>
internal sealed record OtherReading(ValueLayout Layout, List<ErrorSample> Samples)
{
    // A symmetric solution reads much alike in several orders, so a reading must lower the error to explain a failure.
    private const double GainWithTheClaimedOrder = 2;
    private const double GainWithoutIt = 10;

    private double FinestError => Samples[^1].Error;

    /// <summary>The reading that shows the values to be the solution's; null if there is none.</summary>
    public static OtherReading? Find(List<SolverOutput> outputs, Norm norm, double order)
    {
        var best = ValueLayout.All
            .Select(layout => Of(layout, outputs, norm))
            .Where(reading => reading.Samples.Count == outputs.Count && double.IsFinite(reading.FinestError))
            .MinBy(reading => reading.FinestError);
        if (best is null)
        {
            return null;
        }
        var holds = OrderJudge.Judge(best.Samples, order).Verdict == Verdict.Pass;
        if (!outputs[^1].HasWantedCount)
        {
            var isNear = GainWithoutIt * best.FinestError < Vectors.MaxAbs(outputs[^1].Values);
            return holds || isNear ? best : null;
        }
        var gain = holds ? GainWithTheClaimedOrder : GainWithoutIt;
        return gain * best.FinestError < outputs[^1].Error(norm).Error ? best : null;
    }

    private static OtherReading Of(ValueLayout layout, List<SolverOutput> outputs, Norm norm) =>
        new(layout, [.. outputs.Select(output => output.Error(norm, layout)).OfType<ErrorSample>()]);
}
