namespace Mms.Harness.Results;

/// <summary>What a sequence of observed orders is doing.</summary>
internal enum Trend
{
    Settled,
    BetterThanClaimed,
    Ragged,
    Rising,
    LeavingUpward,
    FallingAway,
    Growing,
    TooLow,
    Unsettled,
    RoundOff,
    Exact,
    BlowUp,
    NotFinite,
    TooFewLevels,
}
