namespace Mms.Harness;

/// <summary>What a check of your own has found.</summary>
/// <param name="verdict">The verdict. Where the evidence cannot tell, say what would settle it.</param>
/// <param name="message">The evidence, as a clause that can follow "On 16 cells", such as "the mass is 1.02".</param>
public sealed class CheckOutcome(Verdict verdict, string message)
{
    /// <summary>The verdict.</summary>
    public Verdict Verdict => verdict;

    /// <summary>The evidence in words.</summary>
    public string Message => message;

    /// <summary>The number that was measured. It is tabulated, charted and kept in the baseline.</summary>
    public double? Measured { get; init; }

    /// <summary>The number that it was held against.</summary>
    public double? Limit { get; init; }

    /// <summary>The place that shows the verdict, such as the node with the worst value.</summary>
    public Point? Witness { get; init; }
}
