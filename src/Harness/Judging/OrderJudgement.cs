using Mms.Harness.Results;

namespace Mms.Harness.Judging;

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

    /// <summary>Whether the verdict is open, and a finer level would bear on it.</summary>
    public bool NeedsFinerLevels { get; init; }

    public CheckResult AsCheck(string name, string subject) => new(name, subject, Verdict, Message)
    {
        Claimed = Claimed,
        Measured = Last,
        Fitted = Fitted,
        Orders = Orders,
        Trend = Trend,
        NeedsFinerLevels = NeedsFinerLevels,
    };
}
