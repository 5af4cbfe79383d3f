using Mms.Harness.Producing;
using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>
/// A solver that shows no matrix may lose more to rounding than its floor says. That makes errors stall, scatter or
/// grow. It gives no steady order, and none far above its reach.
/// </summary>
internal sealed class SolversRounding : IDoubt
{
    // Amid rounding, three orders come this near to each other only if they are real.
    private const double Steady = 0.1;

    public Excuse? Of(OrderEvidence evidence, OrderReading reading)
    {
        if (evidence is not { ErrorName: { } name, Finest.Arithmetic: { } arithmetic }
            || Plateau.Of(evidence.Samples, evidence.Claimed) is not { IsASteadyFall: false } plateau)
        {
            return null;
        }
        var reach = evidence.Levels.Select(level => level.Errors[name].Arithmetic?.Reach ?? arithmetic.Reach).ToList();
        var finest = evidence.Samples.ToList().LastIndexOf(plateau.Finest);
        var clear = evidence.Samples.TakeWhile((sample, level) => sample.Error > reach[level]).ToList();
        var orders = plateau.Orders.TakeLast(ObservedOrders.FewestForACurve).ToList();
        var isSteady = orders.Max() - orders.Min() < Steady && orders[^1] > -Plateau.Flat;
        var isExplained = plateau.Finest.Error <= reach[finest]
            && (!isSteady || (orders[^1] < Plateau.Flat && plateau.Finest.Error <= reach[0]))
            && (arithmetic.IsSure || orders.Min() < -Plateau.Flat)
            && OrderRules.Read(clear, evidence.Claimed).Bearing != Bearing.Refutes;
        var words = Words(arithmetic, reach[finest]);
        return isExplained ? new(words, FinerLevelsHelp: false) { Trend = Trend.RoundOff } : null;
    }

    private static string Words(Arithmetic arithmetic, double reach)
    {
        if (!arithmetic.IsSingle)
        {
            return $"But the round-off of double precision may reach {reach.Show("G1")} there. "
                + "A solution that varies faster would settle it.";
        }
        var cause = arithmetic.IsSure
            ? "the values are in single precision"
            : "the values have so few digits that they may be in single precision";
        return $"But {cause}, whose round-off may reach {reach.Show("G1")} there. "
            + "Compute and print in double precision to settle it.";
    }
}
