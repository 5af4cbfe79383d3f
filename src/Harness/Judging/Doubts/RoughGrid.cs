namespace Mms.Harness.Judging;

/// <summary>
/// Each level of a rough grid is drawn anew, so the constant in C h^p scatters, and two low orders in a row are common.
/// A lost order makes that constant outgrow all its earlier values.
/// </summary>
internal sealed class RoughGrid : IDoubt
{
    // A first-order error passes this in one halving of the step.
    private const double Scatter = 1.5;

    public Excuse? Of(OrderEvidence evidence, OrderReading reading)
    {
        if (reading.Bearing != Bearing.Refutes
            || evidence is not { ErrorName: not null, Levels: [.., { IsRough: true }] })
        {
            return null;
        }
        var constants = evidence.Samples.Select(one => one.Error / Math.Pow(one.Step, evidence.Claimed)).ToList();
        var earlier = constants.SkipLast(OrderRules.FewestLevels - 1).DefaultIfEmpty().Max();
        return constants[^1] > Scatter * earlier ? null : new(
            "But orders scatter on a rough grid, and the error is still within its earlier multiples of "
                + $"h^{evidence.Claimed.Show()}. Finer levels would settle it.",
            FinerLevelsHelp: true);
    }
}
