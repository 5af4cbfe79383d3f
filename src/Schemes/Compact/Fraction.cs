using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Mms.Schemes;

/// <summary>An exact rational in lowest terms.</summary>
internal readonly partial record struct Fraction
{
    private const int MostCharacters = 20;

    private readonly BigInteger above;
    private readonly BigInteger below;

    private Fraction(BigInteger numerator, BigInteger denominator)
    {
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        (above, below) = (numerator / common, denominator / common);
    }

    public bool IsZero => above.IsZero;

    public int Sign => above.Sign;

    public static implicit operator Fraction(long whole) => new(whole, 1);

    public static Fraction operator +(Fraction a, Fraction b) => new(a.above * b.below + b.above * a.below, a.below * b.below);

    public static Fraction operator -(Fraction a, Fraction b) => new(a.above * b.below - b.above * a.below, a.below * b.below);

    public static Fraction operator *(Fraction a, Fraction b) => new(a.above * b.above, a.below * b.below);

    public static Fraction operator /(Fraction a, Fraction b) => new(a.above * b.below, a.below * b.above);

    /// <summary>Reads 2, −0.25 or 1/3.</summary>
    public static Fraction Parse(string text)
    {
        var parts = text.Length <= MostCharacters
            ? text.Replace('−', '-').Split('/', StringSplitOptions.TrimEntries)
            : throw new InputException($"an offset is past the limit of {MostCharacters} characters");
        static Fraction Read(string part) =>
            new(BigInteger.Parse(part.Replace(".", "", StringComparison.Ordinal), CultureInfo.InvariantCulture),
                BigInteger.Pow(10, part.Split('.') is [_, var decimals] ? decimals.Length : 0));
        return parts.Length <= 2 && parts.All(Number().IsMatch) && !parts.Skip(1).Any(part => Read(part).IsZero)
            ? parts.Select(Read).Aggregate((a, b) => a / b)
            : throw new InputException($"'{text}' is not an offset; write, for example, -1, 0.5 or 1/3");
    }

    public static Fraction Sum(IEnumerable<Fraction> terms) => terms.Aggregate((Fraction)0, (sum, term) => sum + term);

    /// <summary>The bits that the numerators take over one denominator, which is what exact work on them costs.</summary>
    public static long CommonBits(Fraction[] numbers)
    {
        var denominator =
            numbers.Aggregate(BigInteger.One, (common, a) => common * a.below / BigInteger.GreatestCommonDivisor(common, a.below));
        return numbers.Max(a => Math.Max(denominator.GetBitLength(), (a.above * denominator / a.below).GetBitLength()));
    }

    /// <summary>This to the power k, over k!.</summary>
    public Fraction TaylorTerm(int k) =>
        new(BigInteger.Pow(above, k), Enumerable.Range(1, k).Aggregate(BigInteger.Pow(below, k), (product, i) => product * i));

    // Either part alone may overflow a double, so they are divided first, to 62 bits.
    public double ToDouble() =>
        (int)(62 + below.GetBitLength() - above.GetBitLength()) is var shift ? Math.ScaleB((long)((above << shift) / below), -shift) : 0;

    public override string ToString() =>
        below.IsOne ? above.ToString(CultureInfo.InvariantCulture) : FormattableString.Invariant($"{above}/{below}");

    [GeneratedRegex(@"^[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)\z")]
    private static partial Regex Number();
}
