namespace Mms.Harness.Checks;

/// <summary>A number as it was given, and a bound on how far it lies from the one that was meant.</summary>
internal readonly record struct Ball(Fraction Centre, double Radius = 0)
{
    /// <summary>The relative error that is allowed to a few operations on doubles.</summary>
    public const double Rounding = 2e-15;

    // Exact work on longer numbers would take too long.
    private const int MostBits = 4096;

    /// <summary>The significant digits of a plain decimal; zero for anything else.</summary>
    public int Digits { get; init; }

    public double Value => Centre.ToDouble();

    public bool MayBeZero => Centre.IsZero || (Radius > 0 && Size <= Radius);

    private double Size => Math.Abs(Value);

    public static Ball operator +(Ball a, Ball b) => Bounded(a.Centre + b.Centre, a.Radius + b.Radius);

    public static Ball operator -(Ball a, Ball b) => Bounded(a.Centre - b.Centre, a.Radius + b.Radius);

    public static Ball operator *(Ball a, Ball b) =>
        Bounded(a.Centre * b.Centre, a.Size * b.Radius + b.Size * a.Radius + a.Radius * b.Radius);

    public static Ball operator /(Ball a, Ball b)
    {
        if (b.MayBeZero)
        {
            throw new InputException("a divisor cannot be told from zero");
        }
        return Bounded(a.Centre / b.Centre, (a.Radius + a.Size / b.Size * b.Radius) / (b.Size - b.Radius));
    }

    public static Ball Rounded(double value, double radius) => double.IsFinite(value + radius)
        ? new(Fraction.Of(value), radius + Rounding * Math.Abs(value))
        : throw new InputException("a finite constant is needed here");

    public static Ball Sum(IEnumerable<Ball> terms) => terms.Aggregate(new Ball(0), (sum, term) => sum + term);

    public static Ball Dot(Ball[] a, Ball[] b) => Sum(a.Zip(b, (x, y) => x * y));

    public Ball Power(int exponent) =>
        Enumerable.Repeat(this, exponent).Aggregate(new Ball(1), (product, factor) => product * factor);

    private static Ball Bounded(Fraction centre, double radius) =>
        centre.Bits <= MostBits ? new(centre, radius) : Rounded(centre.ToDouble(), radius);
}
