using Mms.Harness.Convergence;
using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>
/// What rounding can explain in errors that come with no floor. They are taken to be of a solution of size 1, on a
/// coarsest grid of a few tens of cells, so that the unit of the step plays no part.
/// </summary>
internal static class UnknownFloor
{
    private const double SingleUnit = 5.96e-8;
    private const double CellsOnCoarsest = 16;

    /// <summary>
    /// What a second difference in double precision can lose: the unit round-off over h², with room to spare.
    /// </summary>
    public static double InDouble(IReadOnlyList<ErrorSample> samples) => 200 * Rounding.Unit * CellsSquared(samples);

    /// <summary>The precision whose rounding explains a refutation, if one does.</summary>
    public static string? PrecisionThatExplains(IReadOnlyList<ErrorSample> samples, OrderJudgement refutation)
    {
        var finest = samples[^1];
        var order = ErrorSample.Order(samples[^2], finest);

        // Rounding stalls an error or makes it grow, after it has fallen. It does not give a steady lower order.
        var isSteady = refutation.Trend == Trend.TooLow && order > 0.25;
        var hasFallen = samples.Min(sample => sample.Error) < samples[0].Error / 30;
        if (finest.Floor is not null || isSteady || !(hasFallen || finest.Error < 1e-10))
        {
            return null;
        }
        if (finest.Error <= InDouble(samples) || finest.Error < 1e-10 && order <= 0.25)
        {
            return "double";
        }
        var stallsAtTheLastDigits = order < Math.Min(1.2, refutation.Claimed / 2) && finest.Error < 8 * SingleUnit;
        var growsWithTheCondition = order < -0.2 && finest.Error < (30 + 0.01 * CellsSquared(samples)) * SingleUnit;
        return stallsAtTheLastDigits || growsWithTheCondition ? "single" : null;
    }

    private static double CellsSquared(IReadOnlyList<ErrorSample> samples) =>
        Math.Pow(CellsOnCoarsest * samples[0].Step / samples[^1].Step, 2);
}
