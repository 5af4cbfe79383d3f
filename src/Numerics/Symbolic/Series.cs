namespace Mms.Numerics;

/// <summary>
/// Σ c sᵖ + O(s^Remainder) as s falls to zero, with real powers. Of a function that has no such series, such as log s,
/// nothing is known: it has no terms, and the remainder −∞.
/// </summary>
internal sealed class Series
{
    public const int TaylorDegree = 6;

    private const int MostTerms = 10;
    private const double SamePower = 1e-9;
    private const double Cancelled = 1e-13;

    private readonly List<Term> terms = [];
    private readonly double remainder;

    private Series(IEnumerable<Term> unordered, double remainder)
    {
        var sorted = unordered.Where(term => term.Power < remainder - SamePower).OrderBy(term => term.Power).ToList();
        if (double.IsNaN(remainder) || !sorted.TrueForAll(term => double.IsFinite(term.Coefficient)))
        {
            this.remainder = double.NegativeInfinity;
            return;
        }
        var collected = Collected(sorted).ToList();
        terms = [.. collected.Take(MostTerms)];
        this.remainder = collected.Count > MostTerms ? collected[MostTerms].Power : remainder;
    }

    public static Series Unknown { get; } = new([], double.NegativeInfinity);

    /// <summary>The function is O(s^Order), and no smaller if it has a term.</summary>
    public double Order => terms is [var first, ..] ? first.Power : remainder;

    /// <summary>The sign for all small s, or null if the remainder hides it.</summary>
    public int? Sign => terms switch
    {
        [var first, ..] => Math.Sign(first.Coefficient),
        _ => double.IsPositiveInfinity(remainder) ? 0 : null,
    };

    /// <summary>The limit, or null if it is not known to be finite.</summary>
    public double? Limit => terms switch
    {
        _ when Order > SamePower => 0,
        [{ Power: >= -SamePower } first, ..] => first.Coefficient,
        _ => null,
    };

    public static implicit operator Series(double constant) => Monomial(constant, 0);

    public static Series Monomial(double coefficient, double power) =>
        new([new(coefficient, power)], double.PositiveInfinity);

    public static Series operator +(Series a, Series b) =>
        new(a.terms.Concat(b.terms), Math.Min(a.remainder, b.remainder));

    public static Series operator -(Series a, Series b) => a + -1 * b;

    public static Series operator *(Series a, Series b)
    {
        var products =
            from p in a.terms
            from q in b.terms
            select new Term(p.Coefficient * q.Coefficient, p.Power + q.Power);
        return new(products, Math.Min(a.remainder + b.Order, b.remainder + a.Order));
    }

    /// <summary>(c sᵖ (1 + u))ⁿ, by the binomial series in u.</summary>
    public Series Pow(double n)
    {
        if (terms is not [var first, ..])
        {
            return n > 0 ? new([], n * remainder) : Unknown;
        }
        var binomial = new double[TaylorDegree + 1];
        binomial[0] = 1;
        for (var k = 1; k <= TaylorDegree; k++)
        {
            binomial[k] = binomial[k - 1] * (n - k + 1) / k;
        }
        var u = this * Monomial(1 / first.Coefficient, -first.Power) - 1;
        return Monomial(Math.Pow(first.Coefficient, n), n * first.Power) * u.Into(binomial);
    }

    /// <summary>A function of this series, which tends to zero, from its Taylor coefficients at zero.</summary>
    public Series Into(double[] taylor)
    {
        Series sum = 0;
        for (var k = taylor.Length - 1; k >= 0; k--)
        {
            sum = sum * this + taylor[k];
        }
        return sum + new Series([], taylor.Length * Order);
    }

    // Like powers are added up. What rounding leaves of terms that cancel is dropped.
    private static IEnumerable<Term> Collected(List<Term> sorted)
    {
        var start = 0;
        while (start < sorted.Count)
        {
            var power = sorted[start].Power;
            var alike = sorted.Skip(start).TakeWhile(term => term.Power <= power + SamePower).ToList();
            var sum = alike.Sum(term => term.Coefficient);
            if (Math.Abs(sum) > Cancelled * alike.Sum(term => Math.Abs(term.Coefficient)))
            {
                yield return new(sum, power);
            }
            start += alike.Count;
        }
    }

    private readonly record struct Term(double Coefficient, double Power);
}
