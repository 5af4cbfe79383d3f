using Mms.Harness.Convergence;
using Mms.Harness.Producing;
using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>
/// What rounding can explain in errors that come with no floor. They are taken to be of a solution of size 1, on a
/// coarsest grid of a few tens of cells, so that the unit of the step plays no part.
/// </summary>
internal sealed class UnknownFloor : IDoubt
{
    // The coarsest level of a usual study.
    private const double CellsOnCoarsest = 16;

    // A second difference in double precision loses the unit round-off over h², and this leaves room to spare.
    private const double RoomInDouble = 200;

    // An order above this is a fall, and no stall.
    private const double Falling = 0.25;

    // An error has converged before it stalls if it has fallen by this factor.
    private const double LeastFall = 30;

    // A stall under this is rounding, or a solver's tolerance, wherever it starts.
    private const double Tiny = 1e-10;

    // A stall in single precision is within a few units of the last digit, and bends the order under this.
    private const double UnitsOfAStall = 8;
    private const double OrderOfAStall = 1.2;

    // An error grows if its order is under this; a smaller growth is a stall.
    private const double Growing = -0.2;

    // A solve in single precision loses about these many units, and this share of the cells squared besides.
    private const double UnitsOfASolve = 30;
    private const double ShareOfTheCondition = 0.01;

    /// <summary>The most that double precision can lose on the last of these levels.</summary>
    public static double InDouble(IReadOnlyList<ErrorSample> samples) =>
        RoomInDouble * Rounding.Unit * CellsSquared(samples);

    public bool AppliesTo(OrderReading reading) => reading is { Bearing: Bearing.Refutes, Last: not null };

    public Excuse? Of(OrderEvidence evidence, OrderReading reading)
    {
        var all = evidence.Samples.ToList();
        var kept = all[..(all.FindLastIndex(sample => !sample.IsRoundOff) + 1)];
        if (PrecisionThatExplains(kept, reading, evidence.Claimed) is not { } precision)
        {
            return null;
        }
        var words = $"But errors as small as {kept[^1].Error.Show("G2")} at {kept[^1].Place} "
            + $"may be a round-off floor in {precision} precision. "
            + "Give the floor, or leave out the finest levels, to settle it.";
        return new(words, FinerLevelsHelp: false) { Trend = Trend.RoundOff };
    }

    private static string? PrecisionThatExplains(List<ErrorSample> samples, OrderReading reading, double claimed)
    {
        var finest = samples[^1];
        var order = ErrorSample.Order(samples[^2], finest);

        // Rounding stalls an error or makes it grow, after it has fallen. It does not give a steady lower order.
        var isSteady = (reading.Trend == Trend.TooLow && order > Falling)
            || Plateau.Of(samples, claimed) is { IsASteadyFall: true };
        var hasFallen = samples.Min(sample => sample.Error) < samples[0].Error / LeastFall;
        if (finest.Floor is not null || isSteady || !(hasFallen || finest.Error < Tiny))
        {
            return null;
        }
        if (finest.Error <= InDouble(samples) || (finest.Error < Tiny && order <= Falling))
        {
            return "double";
        }
        var units = finest.Error / ColumnPrecision.SingleUnit;
        var stallsAtTheLastDigits = order < Math.Min(OrderOfAStall, claimed / 2) && units < UnitsOfAStall;
        var growsWithTheCondition =
            order < Growing && units < UnitsOfASolve + ShareOfTheCondition * CellsSquared(samples);
        return stallsAtTheLastDigits || growsWithTheCondition ? "single" : null;
    }

    private static double CellsSquared(IReadOnlyList<ErrorSample> samples) =>
        Math.Pow(CellsOnCoarsest * samples[0].Step / samples[^1].Step, 2);
}
