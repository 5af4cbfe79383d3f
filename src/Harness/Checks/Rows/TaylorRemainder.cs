using Mms.Harness.Discrete;

namespace Mms.Harness.Checks;

/// <summary>
/// r(ε) = R_i(y + ε e_j) − R_i(y) − ε J_ij for one row. It is O(ε²) if the entry is right, and O(ε) if it is wrong.
/// </summary>
internal sealed class TaylorRemainder
{
    // In roundings of the row's terms. Above this, the remainder is known to a hundredth.
    private const double Visible = 100;

    private const double ShortestStep = 1e-12;
    private const double Lengthening = 8;
    private const double Agreement = 0.25;

    private readonly Differences differences;
    private readonly Iterate y;
    private readonly int row;
    private readonly double value;
    private readonly double smoothTerms;
    private readonly double terms;

    public TaylorRemainder(Differences differences, Iterate y, int row, RowSlopes slopes)
    {
        this.differences = differences;
        this.y = y;
        this.row = row;
        value = slopes.Value;
        smoothTerms = slopes.Terms;
        terms = Math.Max(slopes.Terms, Linearisation.TermsOf(differences.Scatter(row, y, slopes.Columns)));
    }

    /// <summary>
    /// The derivative less the entry, where the remainder is of order 1; null where it is of order 2 or is rounding.
    /// The steps grow from the shortest, since only short ones speak of the derivative. A defect is not sure if
    /// steps within the row's scatter contradict it: that scatter may be rounding, or a crowd of kinks.
    /// </summary>
    public (double Value, bool IsSure)? Defect(int column, double entry)
    {
        double Quotient(double step)
        {
            var moved = differences.Moved(row, y, column, step);
            return (moved.Value - value) / moved.Step - entry;
        }

        double Floor(double size, double step) => Visible * Rounding.Unit * (size / step + Math.Abs(entry));

        var greatestPossible = double.PositiveInfinity;
        var greatestIfSmooth = double.PositiveInfinity;
        var shortest = ShortestStep * differences.SizeOf(column);
        for (var step = shortest; step < differences.RangeOf(column); step *= Lengthening)
        {
            // A kink spoils one side only, and a wrong entry both.
            var (ahead, behind) = (Quotient(step), Quotient(-step));
            var least = Math.Min(Math.Abs(ahead), Math.Abs(behind));
            var floor = Floor(terms, step);
            if (double.IsNaN(least))
            {
                return null;
            }
            // Past kinks on both sides the remainder is of order 1 too, but shorter steps have ruled that defect out.
            greatestPossible = Math.Min(greatestPossible, least + floor);
            greatestIfSmooth = Math.Min(greatestIfSmooth, least + Floor(smoothTerms, step));
            if (least > 2 * greatestPossible)
            {
                return null;
            }
            if (least > floor && Common([ahead, behind, Quotient(4 * step), Quotient(-4 * step)]) is { } defect)
            {
                return (defect, least <= 2 * greatestIfSmooth);
            }
        }
        return null;
    }

    // r/ε is the same for all steps only if r is of order 1.
    private static double? Common(double[] quotients)
    {
        var mean = quotients.Average();
        return Array.TrueForAll(quotients, one => Math.Abs(one - mean) <= Agreement * Math.Abs(mean)) ? mean : null;
    }
}
