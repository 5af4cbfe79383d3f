using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>The worst entry of A − sign · B, beside the entries compared and the terms that they came from.</summary>
internal sealed record Mismatch(int Row, int Column, double Relative, Verdict Verdict)
{
    // Cancellation leaves a few roundings of the terms, which is this share of a tolerance.
    private const double ShareOfDust = 1.0 / 16;

    private bool IsBesideLargeTerms { get; init; }

    public static Mismatch Of(
        SparseMatrix a, int sign, SparseMatrix b, Func<int, int, double> terms, Precision precision)
    {
        var worst = new Mismatch(0, 0, 0, Verdict.Pass);
        for (var i = 0; i < a.Rows; i++)
        {
            // Both rows are sorted, so they merge without the difference being stored.
            var left = a.ColumnsOf(i);
            var right = b.ColumnsOf(i);
            for (var (p, q) = (0, 0); p < left.Length || q < right.Length;)
            {
                var j = Math.Min(p < left.Length ? left[p] : int.MaxValue, q < right.Length ? right[q] : int.MaxValue);
                var first = p < left.Length && left[p] == j ? a.ValuesOf(i)[p++] : 0;
                var second = q < right.Length && right[q] == j ? sign * b.ValuesOf(i)[q++] : 0;
                if (first != second)
                {
                    worst = worst.OrWorse(i, j, first, second, terms, precision);
                }
            }
        }
        return worst;
    }

    /// <summary>The finding, given words that name the two entries.</summary>
    public Finding Judge(Precision precision, Operator a, Func<string> entries)
    {
        var tolerance = precision.Tolerance.Show("G2");
        var message = Verdict switch
        {
            Verdict.Pass => $"all entries agree to a relative {Relative.Show("G2")}, and rounding allows {tolerance}",
            Verdict.Fail => entries(),
            _ when IsBesideLargeTerms => $"{entries()}; the rounding of much larger entries beside them may explain "
                + "that, and a milder contrast would settle it",
            _ => $"{entries()}; but rounding allows a relative {tolerance} here: {Precision.Remedy}",
        };
        return new(Verdict, message)
        {
            Measured = Relative,
            Limit = precision.Tolerance,
            Witness = Verdict == Verdict.Fail
                ? Witness.At(Relative, ("row", a.To, Row), ("column", a.From, Column))
                : null,
        };
    }

    private Mismatch OrWorse(
        int i, int j, double first, double second, Func<int, int, double> terms, Precision precision)
    {
        var difference = Math.Abs(first - second);
        var entries = Math.Max(Math.Abs(first), Math.Abs(second));
        var agree = difference <= Math.Min(precision.Resolution, Precision.OfAnEntry) * entries;
        var scale = agree ? entries : Math.Max(entries, terms(i, j));
        var relative = difference / scale;
        var verdict = precision.Judge(relative);
        // Entries that are no dust themselves, differ in their leading digits, and are excused only narrowly.
        var isDoubtful = verdict == Verdict.Pass
            && entries > precision.Tolerance * scale
            && difference > Math.Sqrt(precision.Tolerance) * entries
            && relative > ShareOfDust * precision.Tolerance;
        verdict = isDoubtful ? Verdict.Inconclusive : verdict;
        var isWorse = verdict > Verdict || (verdict == Verdict && relative > Relative);
        return isWorse ? new(i, j, relative, verdict) { IsBesideLargeTerms = isDoubtful } : this;
    }
}
