using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Mms.Schemes;

/// <summary>An exact rational in lowest terms.</summary>
internal readonly partial record struct Fraction
{
    private const int MostCharacters = 20;
    private const int QuotientBits = 62;

    private readonly BigInteger above;
    private readonly BigInteger below;

    private Fraction(BigInteger numerator, BigInteger denominator)
    {
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        above = numerator / common;
        below = denominator / common;
    }

    public bool IsZero => above.IsZero;

    public int Sign => above.Sign;

    public static implicit operator Fraction(long whole) => new(whole, 1);

    public static Fraction operator +(Fraction a, Fraction b) =>
        new(a.above * b.below + b.above * a.below, a.below * b.below);

    public static Fraction operator -(Fraction a, Fraction b) =>
        new(a.above * b.below - b.above * a.below, a.below * b.below);

    public static Fraction operator *(Fraction a, Fraction b) => new(a.above * b.above, a.below * b.below);

    public static Fraction operator /(Fraction a, Fraction b) => new(a.above * b.below, a.below * b.above);

    /// <summary>Reads 2, −0.25 or 1/3.</summary>
    public static Fraction Parse(string text)
    {
        if (text.Length > MostCharacters)
        {
            throw new InputException($"an offset is past the limit of {MostCharacters} characters");
        }
        var parts = text.Replace('−', '-').Split('/', StringSplitOptions.TrimEntries);
        return Array.ConvertAll(parts, ReadDecimal) switch
        {
            [{ } number] => number,
            [{ } numerator, { IsZero: false } denominator] => numerator / denominator,
            _ => throw new InputException($"'{text}' is not an offset; write, for example, -1, 0.5 or 1/3"),
        };
    }

    public static Fraction Sum(IEnumerable<Fraction> terms) => terms.Aggregate((Fraction)0, (sum, term) => sum + term);

    /// <summary>The bits that the numerators take over one denominator: the cost of exact work on them.</summary>
    public static long CommonBits(Fraction[] numbers)
    {
        var denominator = numbers.Select(number => number.below).Aggregate(BigInteger.One, LeastCommonMultiple);
        var numerators = numbers.Select(number => number.above * denominator / number.below);
        return Math.Max(denominator.GetBitLength(), numerators.Max(numerator => numerator.GetBitLength()));
    }

    /// <summary>This to the power k, over k!.</summary>
    public Fraction TaylorTerm(int k) => new(BigInteger.Pow(above, k), BigInteger.Pow(below, k) * Factorial(k));

    // Either part alone may overflow a double, so they are divided first.
    public double ToDouble()
    {
        var shift = (int)(QuotientBits + below.GetBitLength() - above.GetBitLength());
        var quotient = (long)((above << shift) / below);
        return Math.ScaleB(quotient, -shift);
    }

    public override string ToString() =>
        below.IsOne ? above.ToString(CultureInfo.InvariantCulture) : FormattableString.Invariant($"{above}/{below}");

    private static Fraction? ReadDecimal(string text)
    {
        if (!Number().IsMatch(text))
        {
            return null;
        }
        var digits = text.Replace(".", "", StringComparison.Ordinal);
        var places = text.Split('.') is [_, var decimals] ? decimals.Length : 0;
        return new(BigInteger.Parse(digits, CultureInfo.InvariantCulture), BigInteger.Pow(10, places));
    }

    private static BigInteger LeastCommonMultiple(BigInteger a, BigInteger b) =>
        a * b / BigInteger.GreatestCommonDivisor(a, b);

    private static BigInteger Factorial(int k) =>
        Enumerable.Range(1, k).Aggregate(BigInteger.One, (product, i) => product * i);

    [GeneratedRegex(@"^[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)\z")]
    private static partial Regex Number();
}
