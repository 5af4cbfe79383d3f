namespace Mms.Numerics;

internal static class Differentiation
{
    /// <summary>The exact partial derivative along an axis, or in time.</summary>
    public static Expr Derivative(this Expr expr, int axis) =>
        expr.Fold<Expr>((node, d) => node.DependsOn(axis) ? Rule(node, node.Arguments, d) : Expr.Zero);

    // The derivative of f from its arguments a and their derivatives d.
    private static Expr Rule(Expr f, Expr[] a, Expr[] d) => f.Op switch
    {
        Op.Variable => Expr.One,
        Op.Add => d[0] + d[1],
        Op.Subtract => d[0] - d[1],
        Op.Negate => -d[0],
        Op.If => Expr.If(a[0], d[1], d[2]),
        Op.Multiply => d[0] * a[1] + a[0] * d[1],
        // Squaring the denominator would overflow sooner than the quotient itself does.
        Op.Divide => (d[0] - f * d[1]) / a[1],
        // No logarithm under a fixed exponent, so a negative or zero base is allowed.
        Op.Power when d[1].Is(0) => a[1] * Expr.Pow(a[0], a[1] - 1) * d[0],
        Op.Power => f * (d[1] * Expr.Call("log", a[0]) + a[1] * d[0] / a[0]),
        _ => Expr.Sum(f.Callee.Partials(f).Zip(d, (partial, inner) => inner * partial)),
    };
}
