namespace Mms.Numerics;

/// <summary>The term that curved coordinates add to a divergence, where x is the radius.</summary>
internal static class Radial
{
    private static readonly Expr X = Expr.Variable(0);

    /// <summary>m w/x, and on the axis its limit m ∂w/∂x, since w vanishes there.</summary>
    public static Expr Term(int metric, Expr w) => metric == 0 ? Expr.Zero : metric * OverRadius(w);

    public static Expr OverRadius(Expr w) => Expr.If(X, w / X, w.Derivative(0));

    /// <summary>Each w whose w/x stands for its limit on the axis, somewhere in an expression.</summary>
    public static IEnumerable<Expr> Numerators(Expr expr) => Expr.InOrder(expr)
        .Where(node => node.Op == Op.If && node.Arguments[0].Equals(X))
        .Select(node => node.Arguments[1] is { Op: Op.Negate } negated ? negated.Arguments[0] : node.Arguments[1])
        .Where(quotient => quotient.Op == Op.Divide && quotient.Arguments[1].Equals(X))
        .Select(quotient => quotient.Arguments[0]);

    /// <summary>The mean of x^m between two radii.</summary>
    public static double MeanFactor(int metric, double from, double to) => metric switch
    {
        0 => 1,
        1 => (from + to) / 2,
        _ => (from * from + from * to + to * to) / 3,
    };

    /// <summary>
    /// The same, in a form whose next three derivatives have the right limits too: w/x is the mean of ∂w/∂x from the
    /// axis to x, and Gauss's two points take it.
    /// </summary>
    public static Expr DifferentiableOverRadius(Expr w)
    {
        var slope = w.Derivative(0);
        Expr SlopeAt(double share) => slope.Substitute(axis => axis == 0 ? share * X : Expr.Variable(axis));
        var offset = 0.5 / Math.Sqrt(3);
        return Expr.If(X, w / X, (SlopeAt(0.5 - offset) + SlopeAt(0.5 + offset)) / 2);
    }
}
