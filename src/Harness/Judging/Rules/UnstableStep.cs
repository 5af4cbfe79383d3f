using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>What errors mean when the finest level's time step is past its stable limit.</summary>
internal static class UnstableStep
{
    // An error that grows by this factor between levels, and passes the solution itself, has blown up.
    private const double Growth = 10;

    /// <summary>Such a step explains an error that grows, and no doubt makes that right.</summary>
    public static bool Explains(OrderEvidence evidence) =>
        evidence is { Levels: [.., { Steps.IsUnstable: true }], Samples: [.., var before, var last] }
        && (last.Error > before.Error || last.Error > evidence.Finest?.Size);

    /// <summary>The numbers alone cannot tell a blow-up from grids that are too coarse. The step can.</summary>
    public static OrderReading Review(OrderReading reading, OrderEvidence evidence)
    {
        if (reading.Bearing == Bearing.Refutes
            || !Explains(evidence)
            || evidence.Samples is not [.., var before, var last]
            || !(last.Error > Growth * before.Error && last.Error > evidence.Finest?.Size))
        {
            return reading;
        }
        var words = $"A blow-up: the error grows from {before.Error.Show("G3")} to {last.Error.Show("G3")} "
            + $"at {last.Place}.";
        return reading.Reread(Bearing.Refutes, Trend.BlowUp, words);
    }
}
