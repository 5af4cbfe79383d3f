using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Mms.Numerics;

/// <summary>An exact rational in lowest terms.</summary>
public readonly partial record struct Fraction
{
    private const int MostCharacters = 20;
    private const int QuotientBits = 62;

    private readonly BigInteger above;

    // So that the default value is 0/1.
    private readonly BigInteger belowLessOne;

    private Fraction(BigInteger numerator, BigInteger denominator)
    {
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        above = numerator / common;
        belowLessOne = denominator / common - 1;
    }

    /// <summary>Whether this is zero.</summary>
    public bool IsZero => above.IsZero;

    /// <summary>−1, 0 or 1.</summary>
    public int Sign => above.Sign;

    internal long Bits => Math.Max(above.GetBitLength(), Below.GetBitLength());

    private BigInteger Below => belowLessOne + 1;

    /// <summary>A whole number.</summary>
    public static implicit operator Fraction(long whole) => new(whole, 1);

    /// <summary>The sum.</summary>
    public static Fraction operator +(Fraction a, Fraction b) =>
        new(a.above * b.Below + b.above * a.Below, a.Below * b.Below);

    /// <summary>The difference.</summary>
    public static Fraction operator -(Fraction a, Fraction b) =>
        new(a.above * b.Below - b.above * a.Below, a.Below * b.Below);

    /// <summary>The product.</summary>
    public static Fraction operator *(Fraction a, Fraction b) => new(a.above * b.above, a.Below * b.Below);

    /// <summary>The quotient.</summary>
    public static Fraction operator /(Fraction a, Fraction b) => new(a.above * b.Below, a.Below * b.above);

    /// <summary>Reads 2, −0.25 or 1/3.</summary>
    internal static Fraction Parse(string text)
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

    /// <summary>The sum of any number of terms.</summary>
    public static Fraction Sum(IEnumerable<Fraction> terms) => terms.Aggregate((Fraction)0, (sum, term) => sum + term);

    /// <summary>The bits that the numerators take over one denominator: the cost of exact work on them.</summary>
    public static long CommonBits(Fraction[] numbers)
    {
        var denominator = numbers.Select(number => number.Below).Aggregate(BigInteger.One, LeastCommonMultiple);
        var numerators = numbers.Select(number => number.above * denominator / number.Below);
        return Math.Max(denominator.GetBitLength(), numerators.Max(numerator => numerator.GetBitLength()));
    }

    /// <summary>This to the power k, over k!.</summary>
    public Fraction TaylorTerm(int k) => new(BigInteger.Pow(above, k), BigInteger.Pow(Below, k) * Factorial(k));

    /// <summary>The value, rounded.</summary>
    public double ToDouble()
    {
        // Either part alone may overflow a double, so they are divided first.
        var shift = (int)(QuotientBits + Below.GetBitLength() - above.GetBitLength());
        var quotient = (long)((above << shift) / Below);
        return Math.ScaleB(quotient, -shift);
    }

    /// <summary>As in 2 or -1/3.</summary>
    public override string ToString() =>
        Below.IsOne ? above.ToString(CultureInfo.InvariantCulture) : FormattableString.Invariant($"{above}/{Below}");

    /// <summary>The very number that a finite double stands for.</summary>
    internal static Fraction Of(double number)
    {
        var shift = number == 0 ? 0 : Math.Max(0, QuotientBits - Math.ILogB(number));
        return new(new BigInteger(Math.ScaleB(number, shift)), BigInteger.One << shift);
    }

    internal static Fraction? ReadDecimal(string text)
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
