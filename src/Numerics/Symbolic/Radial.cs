namespace Mms.Numerics;

/// <summary>The term that curved coordinates add to a divergence, where x is the radius.</summary>
internal static class Radial
{
    private static readonly Expr X = Expr.Variable(0);

    /// <summary>m w/x, and on the axis its limit m ∂w/∂x, since w vanishes there.</summary>
    public static Expr Term(int metric, Expr w) => metric == 0 ? Expr.Zero : metric * OverRadius(w);

    public static Expr OverRadius(Expr w) => Expr.If(X, w / X, w.Derivative(0));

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
