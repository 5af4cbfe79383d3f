using PeterO.Numbers;

namespace Mms.Schemes;

/// <summary>An exact rational, always in lowest terms, which <see cref="ERational"/> by itself is not.</summary>
internal readonly record struct Fraction
{
    private readonly ERational value;

    private Fraction(ERational value) => this.value = value.IsZero ? ERational.Zero : value.ToLowestTerms();

    public bool IsZero => value.IsZero;

    public int Sign => value.Sign;

    public static implicit operator Fraction(long whole) => new(ERational.FromInt64(whole));

    public static Fraction operator +(Fraction a, Fraction b) => new(a.value + b.value);

    public static Fraction operator -(Fraction a, Fraction b) => new(a.value - b.value);

    public static Fraction operator *(Fraction a, Fraction b) => new(a.value * b.value);

    public static Fraction operator /(Fraction a, Fraction b) => new(a.value / b.value);

    public static Fraction Exactly(double number) => new(ERational.FromDouble(number));

    /// <summary>Reads 2, −0.25 or 1/3.</summary>
    public static Fraction Parse(string text)
    {
        const int MostDigits = 20;
        var parts = text.Replace('−', '-').Split('/', StringSplitOptions.TrimEntries);
        var isNumber = parts.Length <= 2 && parts.All(part => (part is ['-' or '+', .. var rest] ? rest : part) is var digits
            && digits.Any(char.IsAsciiDigit) && digits.Count(c => !char.IsAsciiDigit(c)) == Math.Min(1, digits.Count(c => c == '.')));
        if (text.Length > MostDigits || !isNumber || (parts.Length == 2 && EDecimal.FromString(parts[1]).IsZero))
        {
            throw new InputException(text.Length > MostDigits ? $"an offset is past the limit of {MostDigits} characters" : $"'{text}' is not an offset; write, for example, -1, 0.5 or 1/3");
        }
        return parts.Select(part => new Fraction(ERational.FromEDecimal(EDecimal.FromString(part)))).Aggregate((above, below) => above / below);
    }

    public static Fraction Sum(IEnumerable<Fraction> terms) => terms.Aggregate((Fraction)0, (sum, term) => sum + term);

    /// <summary>This to the power k, over k!.</summary>
    public Fraction TaylorTerm(int k) => new(ERational.Create(value.Numerator.Pow(k), Enumerable.Range(1, k).Aggregate(value.Denominator.Pow(k), (product, i) => product * i)));

    public double ToDouble() => value.ToDouble();

    public override string ToString() => value.Denominator.Equals(EInteger.One) ? value.Numerator.ToString() : $"{value.Numerator}/{value.Denominator}";
}
