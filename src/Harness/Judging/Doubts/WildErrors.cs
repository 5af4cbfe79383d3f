using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>
/// Errors that come down from a blow-up fall at any order. Until they are smaller than the solution, only a steady
/// order says something.
/// </summary>
internal sealed class WildErrors : IDoubt
{
    // Orders that differ by more are not those of one power of the step.
    private const double Steady = 0.3;

    public bool AppliesTo(OrderReading reading) => reading.Bearing == Bearing.Supports;

    public Excuse? Of(OrderEvidence evidence, OrderReading reading)
    {
        if (evidence.ErrorName is not { } name
            || Plateau.Of(evidence.Samples, evidence.Claimed) is not { Orders: [.., var before, var last] }
            || Math.Abs(last - before) <= Steady)
        {
            return null;
        }
        var wild = evidence.Levels.TakeLast(OrderRules.FewestLevels)
            .LastOrDefault(level => level.Errors[name] is { Size: > 0 } error && error.Value > error.Size);
        return wild is null ? null : new(
            $"But on {wild.Rung.Name} the error is greater than the solution. "
                + "Three levels that are nearer to it would settle it.",
            FinerLevelsHelp: true)
        {
            Trend = Trend.Unsettled,
        };
    }
}
