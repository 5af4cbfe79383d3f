namespace Mms.Harness;

/// <summary>The error at one step, and the error that rounding alone would leave there, if that is known.</summary>
internal sealed record ErrorSample(double Step, double Error, double? Floor = null);

/// <summary>What a sequence of observed orders is doing.</summary>
internal enum Trend { Settled, BetterThanClaimed, Ragged, Rising, FallingAway, TooLow, Unsettled, RoundOff, Exact, BlowUp, NotFinite, TooFewLevels }

internal sealed record OrderJudgement(Verdict Verdict, Trend Trend, string Message)
{
    public double Claimed { get; init; }

    /// <summary>The order between each level and the next, round-off levels included.</summary>
    public IReadOnlyList<double> Orders { get; init; } = [];

    /// <summary>The order between the last two levels that were judged.</summary>
    public double? Last { get; init; }

    /// <summary>The least-squares order over the last three levels that were judged.</summary>
    public double? Recent { get; init; }

    /// <summary>The least-squares order over all the levels that were judged.</summary>
    public double? Fitted { get; init; }

    public CheckResult AsCheck(string name, string subject) =>
        new(name, subject, Verdict, Message) { Claimed = Claimed, Measured = Last, Fitted = Fitted, Orders = Orders, Trend = Trend };
}
