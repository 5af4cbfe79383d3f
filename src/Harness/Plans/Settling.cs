using Mms.Harness.Refining;

namespace Mms.Harness.Plans;

/// <summary>The budget within which one run may add finer levels to settle an inconclusive verdict.</summary>
internal sealed record Settling(TimeSpan Time, double Bytes)
{
    public const double DefaultSeconds = 120;
    public const double DefaultGigabytes = 4;

    // Past this a timer overflows.
    private const double MostSeconds = 2e6;

    public static Settling Within(double? seconds = null, double? gigabytes = null)
    {
        var time = TimeSpan.FromSeconds(Math.Min(seconds ?? DefaultSeconds, MostSeconds));
        return new(time, Math.Min(1e9 * (gigabytes ?? DefaultGigabytes), MemoryEstimate.Usable));
    }
}
