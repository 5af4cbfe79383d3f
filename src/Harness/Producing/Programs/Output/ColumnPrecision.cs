using Mms.Harness.Formats;

namespace Mms.Harness.Producing;

/// <summary>Whether numbers went through single precision. With seven digits or fewer, any number may have.</summary>
internal enum SinglePrecision { No, Perhaps, Yes }

/// <summary>
/// The precision that the numbers of a column really have, however many digits they are printed with.
/// </summary>
/// <param name="Digits">The most significant digits that any is printed with.</param>
/// <param name="LastPlace">The unit of the last digit that means anything, in the greatest of them.</param>
/// <param name="Single">Whether they are numbers of single precision.</param>
internal sealed record ColumnPrecision(int Digits, double LastPlace, SinglePrecision Single)
{
    /// <summary>The unit round-off of single precision, 2⁻²⁴.</summary>
    public const double SingleUnit = 1.0 / (1 << 24);

    // Numbers with fewer digits, or as few different values, may simply be round.
    private const int FewestDigits = 3;
    private const int FewestValues = 3;

    // No rounding to this many digits happens by chance.
    private const int ManyDigits = 12;
    private const double Coincidence = 1e-4;

    /// <param name="cells">The numbers as they are printed.</param>
    /// <param name="values">Their values.</param>
    /// <param name="mayBeRound">Whether the true values may be round numbers, whose few digits show no loss.</param>
    public static ColumnPrecision Of(string[] cells, double[] values, bool mayBeRound)
    {
        var printed = cells.Max(Numbers.Digits);
        var showsLoss = !mayBeRound && values.Distinct().Take(FewestValues).Count() == FewestValues;
        var digits = showsLoss && values.All(IsRound) ? Math.Min(printed, values.Max(NeededDigits)) : printed;
        var lastPlace = digits >= FewestDigits || showsLoss ? PlaceOf(Vectors.MaxAbs(values) * (1 - 1e-9), digits) : 0;
        return new(printed, Math.Max(lastPlace, FixedPlace(cells)), SingleOf(cells, values));
    }

    /// <summary>That of an array whose file states its type, and whose greatest number has this size.</summary>
    public static ColumnPrecision Of(FieldArray array, double size)
    {
        var single = (array.IsSingle || WereSingle(array.Values), array.Digits) switch
        {
            (true, _) => SinglePrecision.Yes,
            (_, <= 7) => SinglePrecision.Perhaps,
            _ => SinglePrecision.No,
        };
        var lastPlace = array.Digits is >= FewestDigits and int digits ? PlaceOf(size * (1 - 1e-9), digits) : 0;
        return new(array.Digits ?? 17, lastPlace, single);
    }

    /// <summary>How far the greatest number, of this size, may be from the one that the solver had.</summary>
    public double Resolution(double size) => LastPlace / 2 + (Single == SinglePrecision.Yes ? SingleUnit * size : 0);

    /// <summary>Whether doubles hold numbers of single precision. Round numbers are single by nature.</summary>
    public static bool WereSingle(double[] values) =>
        values.All(value => (float)value == value) && !values.All(IsRound);

    public static bool IsRound(double value) => NeededDigits(value) <= ManyDigits;

    /// <summary>The unit of the last digit of a number with so many significant digits.</summary>
    public static double PlaceOf(double value, int digits) =>
        value == 0 ? 0 : Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) + 1 - digits);

    private static int NeededDigits(double value) => Math.Abs(value).Show("E14").Split('e')[0].TrimEnd('0').Length - 1;

    // The last decimal of a format such as %.6f, under which small values keep few digits or none.
    private static double FixedPlace(string[] cells)
    {
        static int Decimals(string cell)
        {
            var text = cell.AsSpan().Trim();
            var mark = text.IndexOfAny('.', ',');
            return mark < 0 || text[(mark + 1)..].ContainsAnyExceptInRange('0', '9') ? 0 : text.Length - mark - 1;
        }
        var decimals = Decimals(cells[0]);
        return decimals > 1 && cells.All(cell => Decimals(cell) == decimals) ? Math.Pow(10, -decimals) : 0;
    }

    private static SinglePrecision SingleOf(string[] cells, double[] values)
    {
        var chance = 1.0;
        var misfits = 0;
        var longFits = 0;
        foreach (var (cell, value) in cells.Zip(values).DistinctBy(pair => Math.Abs(pair.Second)))
        {
            var digits = Numbers.Digits(cell);
            var place = Math.Max(PlaceOf(value, digits), 4 * Rounding.Unit * Math.Abs(value));
            var single = Math.Abs((float)value);
            var fits = Math.Abs(Math.Abs(value) - single) <= 0.501 * place;
            var isLong = digits > ManyDigits;
            if (!fits)
            {
                misfits++;
            }
            else if (isLong ? !IsRound(value) : single != Math.Abs(value))
            {
                // A round number such as 0.375 is single by nature, and shows nothing.
                chance *= Math.Min(1, place / (float.BitIncrement(single) - single));
                longFits += isLong ? 1 : 0;
            }
        }
        // Boundary values may have been put in afterwards, in double precision.
        if ((misfits == 0 && chance < Coincidence) || longFits > Math.Max(misfits, FewestValues))
        {
            return SinglePrecision.Yes;
        }
        return misfits == 0 ? SinglePrecision.Perhaps : SinglePrecision.No;
    }
}
