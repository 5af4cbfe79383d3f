using Mms.Harness.Convergence;
using Mms.Harness.Results;

namespace Mms.Harness.Judging;

/// <summary>
/// Reads the greatest residuals of a scheme's rows, with their steadier root mean squares beside them.
/// </summary>
/// <param name="greatest">The greatest residual on each level.</param>
/// <param name="means">The root mean square on each level.</param>
/// <param name="isBesideACurve">
/// Whether the greatest depends on how each level happens to cut a curved boundary.
/// </param>
internal sealed class ResidualRules(List<ErrorSample> greatest, List<ErrorSample> means, bool isBesideACurve)
{
    // A Taylor expansion has whole powers, so the question is whether the order is p or p − 1.
    private const double Resolution = 0.15;

    // Orders nearer to the claim than to the whole order below it are taken for the claim, if the mean agrees.
    private const double HalfWay = 0.5;

    // Beside a curve, the constant C of a right scheme's mean residual C h^p varies by less than this factor.
    private const double ScatterOfTheMean = 5;

    // Orders that are this far under the claim, and then this far over it, have swung by four times the resolution.
    private const double Swing = 0.3;

    private readonly List<double> orders = [.. greatest.Zip(greatest.Skip(1), ErrorSample.Order)];

    private string Listed => orders.Select(order => order.Show("F2")).Listed();

    public OrderReading Read(double claimed)
    {
        var reading = OrderRules.Read(greatest, claimed, Resolution);
        var mean = OrderRules.Read(means, claimed, Resolution);
        if (isBesideACurve && reading.Bearing != Bearing.Supports && reading.Trend != Trend.NotFinite)
        {
            reading = BesideACurve(reading, mean, claimed);
        }
        if (reading.Bearing != Bearing.Open)
        {
            return reading;
        }
        if (reading.Recent is { } recent && recent > claimed - HalfWay && mean.Bearing == Bearing.Supports)
        {
            return reading.Reread(Bearing.Supports, Trend.Ragged,
                $"The greatest residual has order {recent.Show("F2")} over the last three levels. "
                + $"Its root mean square is steadier: {mean.Words}");
        }
        if (StaysUnderItsEnvelope(claimed))
        {
            return reading.Reread(Bearing.Supports, Trend.Ragged,
                $"The greatest residual scatters (orders {Listed}), "
                + $"and on the finest two levels stays under the C h^{claimed.Show()} that the coarser ones set.");
        }
        return reading;
    }

    private static List<double> Constants(List<ErrorSample> residuals, double claimed) =>
        residuals.ConvertAll(sample => sample.Error / Math.Pow(sample.Step, claimed));

    // Only the mean can refute here. It scatters too, so it must also have outgrown C h^p by more than its scatter.
    private OrderReading BesideACurve(OrderReading reading, OrderReading mean, double claimed)
    {
        var constants = Constants(means, claimed);
        if (mean.Bearing == Bearing.Refutes && constants[^1] > ScatterOfTheMean * constants.Min())
        {
            var words = $"The greatest residual scatters, and its root mean square is steadier: {mean.Words}";
            return reading.Bearing == Bearing.Refutes ? reading : mean with { Words = words };
        }
        return reading.Bearing != Bearing.Refutes ? reading : reading.Reread(
            Bearing.Open,
            Trend.Ragged,
            $"The greatest residual has the orders {Listed} against a claim of {claimed.Show()}. "
                + "Beside a curved boundary it depends on how each level cuts it, so that refutes nothing.",
            "Finer levels would settle it.");
    }

    // Only for orders that have fallen well below the claim and come back well above it, which a term of lower order
    // never lets them do.
    private bool StaysUnderItsEnvelope(double claimed)
    {
        var constants = Constants(greatest, claimed);
        var swingsBack = orders.Zip(orders.Skip(1))
            .TakeLast(2)
            .Any(pair => pair.First < claimed - Swing && pair.Second > claimed + Swing);
        return orders.Count >= ObservedOrders.FewestForScatter
            && swingsBack
            && constants[^2..].Max() <= constants[..^2].Max();
    }
}
