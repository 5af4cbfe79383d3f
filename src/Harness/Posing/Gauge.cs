using Mms.Harness.Problems;

namespace Mms.Harness.Posing;

/// <summary>A point, and the way from it into a piece of the domain, of about the domain's size.</summary>
internal readonly record struct Approach(Point Point, Point Way)
{
    public Point At(double share) => Point + share * Way;
}

/// <summary>A formula's limit along an approach, and its factor in a sum that must vanish.</summary>
internal readonly record struct Limit(Formula Formula, Approach Approach, double Factor = 1);

/// <summary>
/// Takes one-sided limits in a domain at one time. Lengths are shares of the domain and values are shares of their own
/// range, so nothing depends on units.
/// </summary>
internal sealed class Gauge(Domain domain, double? time)
{
    public const int Places = 64;

    private const int ProbesForRange = 256;
    private const double ShareOfRange = 1e-8;
    private const double ShareOfMagnitude = 1e-13;

    // A gap that keeps this much of itself from so many times farther away is a jump, and not a steep slope.
    private const double Farther = 100;
    private const double Kept = 0.9;

    private readonly Dictionary<Formula, (double Least, double Most)> ranges = [];
    private readonly double near =
        1e-11 + 64 * Rounding.Unit * domain.Axes.Max(axis => domain.Bounds.Reach(axis) / domain.Bounds.Sides[axis]);

    public Domain Domain => domain;

    private double Time => time ?? 0;

    public double Value(Formula formula, Point point) => formula.Unchecked(point, Time);

    public double Value(Formula formula, Approach approach) => Value(formula, approach.At(near));

    public bool IsInside(Approach approach) =>
        domain.Locate(approach.At(Farther * near), near * domain.Bounds.Sides) == Place.Inside;

    /// <summary>The approach to a side of the box, level with a point.</summary>
    public Approach To(BoxSide side, Point point) =>
        new(point.With(side.Axis, side.In(domain.Bounds)), -domain.Bounds.Sides[side.Axis] * side.Normal);

    /// <summary>Whether two limits differ. An offset, as of a temperature in kelvins, hides nothing.</summary>
    public bool Differs(Formula formula, Approach first, Approach second) =>
        Remains([new(formula, first), new(formula, second, -1)], Spread);

    /// <summary>Whether a sum of limits is not zero, beside the sizes of its formulas.</summary>
    public bool Remains(params Limit[] sum) => Remains(sum, Size);

    /// <summary>Whether a sum of limits keeps its size as they are neared, and so does not tend to zero.</summary>
    public bool Persists(params Limit[] sum) => Gap(sum, near) > Kept * Gap(sum, Farther * near);

    /// <summary>A limit for a message, without what is left of the distance to it.</summary>
    public string Show(params Limit[] sum) => (Remains(sum) ? Total(sum, near) : 0).Show("G7");

    public string Where(Approach approach)
    {
        double Plain(int axis) =>
            Math.Abs(approach.Point[axis]) < near * domain.Bounds.Sides[axis] ? 0 : approach.Point[axis];
        var place = domain.PerAxis(Plain).Show(domain.Dimension);
        return time is null ? place : $"{place} when t = {Time.Show()}";
    }

    private bool Remains(Limit[] sum, Func<Formula, double> scale)
    {
        double Magnitude(Limit limit) => limit.Formula.Expr.WithMagnitudeAt(limit.Approach.At(near), Time).Magnitude;

        var gap = Gap(sum, near);
        return Persists(sum)
            && gap > ShareOfRange * sum.Max(limit => Math.Abs(limit.Factor) * scale(limit.Formula))
            && gap > ShareOfMagnitude * sum.Sum(limit => Math.Abs(limit.Factor) * Magnitude(limit));
    }

    private double Total(Limit[] sum, double share) =>
        sum.Sum(limit => limit.Factor * Value(limit.Formula, limit.Approach.At(share)));

    private double Gap(Limit[] sum, double share) => Math.Abs(Total(sum, share));

    private double Spread(Formula formula) => RangeOf(formula).Most - RangeOf(formula).Least;

    private double Size(Formula formula) => Math.Max(RangeOf(formula).Most, -RangeOf(formula).Least);

    private (double Least, double Most) RangeOf(Formula formula)
    {
        if (!ranges.TryGetValue(formula, out var range))
        {
            var values = domain.Probes.Take(ProbesForRange).Select(probe => Value(formula, probe));
            var finite = values.Where(double.IsFinite).DefaultIfEmpty().ToList();
            ranges[formula] = range = (finite.Min(), finite.Max());
        }
        return range;
    }
}
