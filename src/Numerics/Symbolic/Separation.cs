namespace Mms.Numerics;

/// <summary>
/// Writes exp, sin and cos of a(x) + b(t) by the addition theorems, so that no such function is left to be taken at
/// every point in every step.
/// </summary>
internal static class Separation
{
    /// <summary>Past this, exp(a) or exp(b) could leave the range of doubles where their product does not.</summary>
    public const double ModestExponent = 30;

    public static Expr Of(Expr expr, Func<Expr, bool> isModest) => expr.Replace(node =>
    {
        if (node.Function?.Name is not ("exp" or "sin" or "cos") || Parts(node.Arguments[0]) is not var (a, b)
            || a.IsConstant || b.IsConstant)
        {
            return null;
        }
        return node.Callee.Name switch
        {
            "sin" => Expr.Call("sin", a) * Expr.Call("cos", b) + Expr.Call("cos", a) * Expr.Call("sin", b),
            "cos" => Expr.Call("cos", a) * Expr.Call("cos", b) - Expr.Call("sin", a) * Expr.Call("sin", b),
            _ => isModest(a) ? Expr.Call("exp", a) * Expr.Call("exp", b) : null,
        };
    });

    /// <summary>The part in space and the part in time whose sum an expression is; null if it is no such sum.</summary>
    private static (Expr Space, Expr Time)? Parts(Expr sum) => sum.Fold<(Expr Space, Expr Time)?>((node, parts) =>
    {
        if (!node.DependsOn(Expr.Time))
        {
            return (node, 0);
        }
        if (!node.DependsOn(0) && !node.DependsOn(1) && !node.DependsOn(2))
        {
            return (0, node);
        }
        return (node.Op, parts) switch
        {
            (Op.Add, [{ } p, { } q]) => (p.Space + q.Space, p.Time + q.Time),
            (Op.Subtract, [{ } p, { } q]) => (p.Space - q.Space, p.Time - q.Time),
            (Op.Negate, [{ } p]) => (-p.Space, -p.Time),
            (Op.Multiply, [_, { } q]) when node.Arguments[0] is { IsConstant: true } c => (c * q.Space, c * q.Time),
            _ => null,
        };
    });
}
