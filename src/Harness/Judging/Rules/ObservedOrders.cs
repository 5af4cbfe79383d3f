using Mms.Harness.Convergence;

namespace Mms.Harness.Judging;

/// <summary>The orders between three or more levels, beside a claim: where they stand, and how they move.</summary>
internal sealed class ObservedOrders
{
    /// <summary>Three orders are the fewest that show whether their motion speeds up or dies out.</summary>
    public const int FewestForACurve = 3;

    /// <summary>Four are the fewest that show a dip, and the recovery from it.</summary>
    public const int FewestForScatter = 4;

    // No rule looks further back, but for an earlier dip.
    private const int MostListed = 4;

    private readonly double[] orders;

    public ObservedOrders(IReadOnlyList<ErrorSample> samples, double claimed, double resolution)
    {
        Samples = samples;
        Claimed = claimed;
        orders = [.. samples.Zip(samples.Skip(1), ErrorSample.Order)];

        var finest = samples[^1];
        var roundingNoise = (finest.Floor ?? 0) / finest.Error / Math.Log(samples[^2].Step / finest.Step);
        Near = resolution * Math.Max(1, claimed / 2) + Math.Min(roundingNoise, resolution);
    }

    public IReadOnlyList<ErrorSample> Samples { get; }

    public double Claimed { get; }

    /// <summary>The distance at which two orders count as the same. It is the unit of most thresholds.</summary>
    public double Near { get; }

    public int Count => orders.Length;

    public double Last => orders[^1];

    public double Previous => orders[^2];

    public double Shortfall => Claimed - Last;

    public double Excess => Last - Claimed;

    /// <summary>The order from the third finest level to the finest.</summary>
    public double OverLastThree => ErrorSample.Order(Samples[^3], Samples[^1]);

    public double Rise => RiseTo(^1);

    /// <summary>Null with only two orders. Every comparison with it is then false.</summary>
    public double? EarlierRise => Count >= FewestForACurve ? RiseTo(^2) : null;

    public double? EarliestRise => Count >= FewestForScatter ? RiseTo(^3) : null;

    public bool IsFalling => Rise < 0 && EarlierRise < 0;

    public bool IsRising => Rise > 0 && EarlierRise > 0;

    public double this[Index index] => orders[index];

    public double[] Finest(int count) => orders[^Math.Min(count, Count)..];

    /// <summary>
    /// The change of the order in one halving of the step. Closer levels show only part of that, so their change is
    /// scaled up; it is never scaled down.
    /// </summary>
    public double RiseTo(Index index)
    {
        var i = index.GetOffset(Count);
        return (orders[i] - orders[i - 1]) / Math.Min(1, Math.Log2(Span(i - 1, i)));
    }

    /// <summary>
    /// How many times the step shrinks from the middle of one order's levels to the middle of another's.
    /// </summary>
    public double Span(Index from, Index to) => Middle(from.GetOffset(Count)) / Middle(to.GetOffset(Count));

    public override string ToString()
    {
        var listed = Finest(MostListed).Select(order => order.Show("F2")).Listed();
        return $"orders {(Count > MostListed ? "…, " : "")}{listed} against a claim of {Claimed.Show()}";
    }

    private double Middle(int i) => Math.Sqrt(Samples[i].Step) * Math.Sqrt(Samples[i + 1].Step);
}
