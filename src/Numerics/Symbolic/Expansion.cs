namespace Mms.Numerics;

/// <summary>
/// How a formula in x behaves at zero. Samples cannot tell: cancellation hides a formula's small values, and a low
/// power with a small coefficient shows only among those.
/// </summary>
internal static class Expansion
{
    private const int DigitsOfAPower = 8;

    /// <summary>The formula is O(|x|^order) on both sides of zero. Null if its series does not show that.</summary>
    public static double? OrderAtZero(this Expr expr)
    {
        Series[] sides = [SeriesOf(expr, direction: 1), SeriesOf(expr, direction: -1)];
        var isHidden = Array.Exists(sides, side => side is { Sign: null, Order: <= 0 });
        return isHidden ? null : Math.Round(sides.Min(side => side.Order), DigitsOfAPower);
    }

    private static Series SeriesOf(Expr expr, int direction) => expr.Fold<Series>((node, a) => node.Op switch
    {
        _ when node.IsConstant => node.Value,
        Op.Variable => Series.Monomial(node.DependsOn(0) ? direction : 0, 1),
        Op.Add => a[0] + a[1],
        Op.Subtract => a[0] - a[1],
        Op.Negate => -1 * a[0],
        Op.Multiply => a[0] * a[1],
        Op.Divide => a[0] * a[1].Pow(-1),
        Op.Power when node.Arguments[1].IsConstant => a[0].Pow(node.Arguments[1].Value),
        Op.Power => Smooth("exp", a[1] * Smooth("log", a[0])),
        Op.If => Chosen(a[0], a[1], a[2]),
        _ => Call(node.Callee.Name, a),
    });

    private static Series Call(string name, Series[] a) => name switch
    {
        "sqrt" => a[0].Pow(0.5),
        "abs" => Abs(a[0]),
        "sign" => a[0].Sign is { } sign ? sign : Series.Unknown,
        "max" => Ordered(a[0] - a[1], a[0], a[1]),
        "min" => Ordered(a[1] - a[0], a[0], a[1]),
        _ => a is [var only] ? Smooth(name, only) : Series.Unknown,
    };

    private static Series Abs(Series a) => a.Sign < 0 ? -1 * a : a;

    private static Series Chosen(Series margin, Series positive, Series otherwise) => margin.Sign switch
    {
        null => Series.Unknown,
        > 0 => positive,
        _ => otherwise,
    };

    // Where the remainder hides which is the greater, the two differ by no more than that remainder.
    private static Series Ordered(Series margin, Series positive, Series otherwise) =>
        margin.Sign is null ? positive + margin : Chosen(margin, positive, otherwise);

    private static Series Smooth(string name, Series argument)
    {
        if (argument.Limit is not { } centre)
        {
            return Series.Unknown;
        }
        var taylor = new double[Series.TaylorDegree + 1];
        var term = Expr.Call(name, Expr.Variable(0));
        for (var k = 0; k < taylor.Length; k++)
        {
            var slope = term.Derivative(0);
            var value = term.At(new(centre));

            // As cos(π/2) is, a coefficient may be zero but for the rounding of the centre.
            var rounding = 4 * Rounding.Unit * Math.Abs(centre * slope.At(new(centre)));
            taylor[k] = Math.Abs(value) < rounding && double.IsFinite(rounding) ? 0 : value;
            term = slope / (k + 1);
        }
        return Array.TrueForAll(taylor, double.IsFinite) ? (argument - centre).Into(taylor) : Series.Unknown;
    }
}
