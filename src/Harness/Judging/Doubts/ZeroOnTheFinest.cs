using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>
/// A table that ends in an error of exactly 0 may hold differences from its finest run, and not errors.
/// </summary>
internal sealed class ZeroOnTheFinest : IDoubt
{
    // From this far above its floor, an error does not drop to zero by rounding.
    private const double FarAboveFloor = 1000;

    /// <summary>Such differences have orders that are too high, so this doubts a pass too.</summary>
    public bool AppliesTo(OrderReading reading) => reading.Trend != Trend.NotFinite;

    public Excuse? Of(OrderEvidence evidence, OrderReading reading)
    {
        if (evidence.Samples is not [.., var before, { Error: 0 } last]
            || before.Error < FarAboveFloor * before.FloorOrAssumed)
        {
            return null;
        }
        var words = $"The error is exactly 0 at {last.Place}. "
            + "If the errors are differences from that run, their orders "
            + "are too high: add --against-finest. If it lost its digits in printing, print more.";
        return new(words, FinerLevelsHelp: false) { Trend = Trend.Unsettled, StandsAlone = true };
    }
}
