using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>A reason for which errors may fail to show an order, though the scheme has it.</summary>
internal interface IDoubt
{
    /// <summary>
    /// Most doubts bear only on orders that fall short. None explains a NaN, or errors that are all zero.
    /// </summary>
    bool AppliesTo(OrderReading reading) =>
        reading is { Bearing: not Bearing.Supports, Trend: not (Trend.NotFinite or Trend.Exact) };

    /// <summary>Why these errors cannot decide the claim; null if they can. It must explain their numbers.</summary>
    Excuse? Of(OrderEvidence evidence, OrderReading reading);
}

/// <summary>The reason, and then what would settle the claim.</summary>
/// <param name="Words">One or two sentences.</param>
/// <param name="FinerLevelsHelp">Whether the run's next level would bear on it.</param>
internal sealed record Excuse(string Words, bool FinerLevelsHelp)
{
    /// <summary>What the orders are really doing, if the rules misread that.</summary>
    public Trend? Trend { get; init; }

    /// <summary>Whether the rules' own words would mislead.</summary>
    public bool StandsAlone { get; init; }
}
