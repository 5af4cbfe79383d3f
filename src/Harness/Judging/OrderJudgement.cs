using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>The verdict on an order. Nothing can change it.</summary>
internal sealed class OrderJudgement(Verdict verdict, Trend trend, string message)
{
    public Verdict Verdict => verdict;

    public Trend Trend => trend;

    public string Message => message;

    public required double Claimed { get; init; }

    /// <summary>The order between each level and the next, round-off levels included.</summary>
    public required IReadOnlyList<double> Orders { get; init; }

    /// <summary>The order between the last two levels that were judged.</summary>
    public required double? Last { get; init; }

    /// <summary>The least-squares order over all the levels that were judged.</summary>
    public required double? Fitted { get; init; }

    /// <summary>Whether the verdict is open, and a finer level would bear on it.</summary>
    public required bool NeedsFinerLevels { get; init; }

    /// <summary>Whether a doubt kept the numbers from deciding.</summary>
    public required bool IsExcused { get; init; }

    public CheckResult AsCheck(string name, string subject) => new(name, subject, Verdict, Message)
    {
        Claimed = Claimed,
        Measured = Last,
        Fitted = Fitted,
        Orders = Orders,
        Trend = Trend,
        NeedsFinerLevels = NeedsFinerLevels,
        IsExcused = IsExcused,
    };
}
