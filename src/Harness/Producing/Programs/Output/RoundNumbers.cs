namespace Mms.Harness.Producing;

/// <summary>Tells coordinates that are short because they are round from those that were cut short in print.</summary>
internal static class RoundNumbers
{
    // Rounding to a decimal place leaves one number in five a binary fraction, at most.
    private const int FewestToTell = 5;
    private const double FinestBinary = 1 << 24;

    // Numbers that are spaced this near to their last place may owe their pattern to the rounding itself.
    private const double LeastSpacing = 4;
    private const double Exact = 1e-9;

    /// <summary>True of binary fractions, and of evenly spaced multiples of half their spacing.</summary>
    public static bool LostNothing(IEnumerable<double> values, double lastPlace)
    {
        var line = values.Distinct().Order().ToList();
        if (line.Count < FewestToTell)
        {
            return false;
        }
        var half = line.Zip(line.Skip(1), (first, second) => second - first).Min() / 2;
        var span = line[^1] - line[0];
        var unit = span / Math.Round(span / half);
        bool IsAMultiple(double value) => Math.Abs(value / unit - Math.Round(value / unit)) <= Exact;

        var isBinary = line.TrueForAll(value => double.IsInteger(value * FinestBinary))
            && line.TrueForAll(ColumnPrecision.IsRound);
        return isBinary || (unit >= LeastSpacing * lastPlace && line.TrueForAll(IsAMultiple));
    }
}
