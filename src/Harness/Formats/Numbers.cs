using System.Globalization;
using System.Text.RegularExpressions;

namespace Mms.Harness.Formats;

/// <summary>Numbers as people and Fortran write them. A comma is a decimal mark, never a thousands separator.</summary>
internal static partial class Numbers
{
    public static bool TryParse(string text, out double value)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return true;
        }
        var plain = text.Trim().Replace('−', '-').Replace(',', '.').ToLowerInvariant();
        switch (plain.TrimStart('+', '-'))
        {
            case "nan" or "nan(ind)" or "1.#qnan":
                value = double.NaN;
                return true;
            case "inf" or "∞" or "1.#inf":
                value = plain[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
                return true;
        }
        var match = Fortran().Match(plain);
        var usual = match.Success ? $"{match.Groups[1]}e{match.Groups[2]}" : plain;
        return double.TryParse(usual, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>For formats that programs write, in which a number is finite and has no decimal comma.</summary>
    public static bool TryParseFinite(string text, out double value) =>
        TryParse(text, out value) && double.IsFinite(value) && !text.Contains(',');

    /// <summary>Whether a text is a number with thousands separators, as in 1.206,3 or 1'206.3.</summary>
    public static bool IsGrouped(string text) => Grouped().IsMatch(text);

    /// <summary>How many significant digits a number is written with.</summary>
    public static int Digits(string text)
    {
        var count = 0;
        foreach (var c in text.AsSpan().Trim().TrimStart("+-−0.,"))
        {
            if (c is not ('.' or ',' or (>= '0' and <= '9')))
            {
                break;
            }
            count += char.IsAsciiDigit(c) ? 1 : 0;
        }
        return count;
    }

    [GeneratedRegex(@"^[-+−]?[0-9]{1,3}(?<mark>[.,'’\s])([0-9]{2,3}\k<mark>)*[0-9]{3}((?!\k<mark>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();

    // D or Q for E; or no letter at all, which Fortran does for an exponent of three digits.
    [GeneratedRegex(@"^(?:([-+]?[0-9.]+)[dq]([-+]?[0-9]+)|(?<1>[-+]?[0-9]*\.[0-9]*)(?<2>[-+][0-9]{3}))$")]
    private static partial Regex Fortran();
}
