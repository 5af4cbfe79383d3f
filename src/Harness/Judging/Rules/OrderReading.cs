using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>How a sequence of errors bears on a claimed order.</summary>
internal enum Bearing { Supports, Open, Refutes }

/// <summary>
/// What the numbers alone say of a claimed order. It is no verdict: the judge has yet to hear the doubts.
/// </summary>
/// <param name="Bearing">How they bear on the claim.</param>
/// <param name="Trend">What the orders are doing.</param>
/// <param name="Words">The same in a sentence or two.</param>
internal sealed record OrderReading(Bearing Bearing, Trend Trend, string Words)
{
    /// <summary>What would settle an open reading, unless a doubt knows better.</summary>
    public string? Remedy { get; init; }

    /// <summary>The order between the last two levels that were read.</summary>
    public double? Last { get; init; }

    /// <summary>The least-squares order over the last three of them.</summary>
    public double? Recent { get; init; }

    /// <summary>The least-squares order over all of them.</summary>
    public double? Fitted { get; init; }

    public string Message => Remedy is null ? Words : $"{Words} {Remedy}";

    /// <summary>Another reading of the same orders.</summary>
    public OrderReading Reread(Bearing bearing, Trend trend, string words, string? remedy = null) =>
        this with { Bearing = bearing, Trend = trend, Words = words, Remedy = remedy };
}
