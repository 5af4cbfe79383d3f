namespace Mms.Numerics;

/// <summary>
/// Writes a formula as Σ T(t) S(x) where it can, with the addition theorems for exp, sin and cos of a(x) + b(t). Then
/// a step takes a few products at each point, and no function.
/// </summary>
internal static class Separation
{
    /// <summary>Past this, exp(a) or exp(b) could leave the range of doubles where their product does not.</summary>
    public const double ModestExponent = 30;

    private const int MostTerms = 24;

    public static Expr Of(Expr expr, Func<Expr, bool> isModest)
    {
        try
        {
            var split = ByAdditionTheorems(expr, isModest);
            var sum = Terms(split) is { } terms ? Expr.Sum(terms.Select(term => term.Time * term.Space)) : split;
            _ = Expr.InOrder(sum);
            return sum;
        }
        catch (InputException)
        {
            // It has grown past the limit on operations, which the formula itself keeps.
            return expr;
        }
    }

    private static bool IsOfTimeAlone(Expr node) => !node.DependsOn(0) && !node.DependsOn(1) && !node.DependsOn(2);

    // Null if a function or a quotient mixes the two, or if there would be too many terms to gain.
    private static List<(Expr Time, Expr Space)>? Terms(Expr expr) =>
        expr.Fold<List<(Expr Time, Expr Space)>?>((node, parts) => Collected((node.Op, parts) switch
        {
            _ when !node.DependsOn(Expr.Time) => [(1, node)],
            _ when IsOfTimeAlone(node) => [(node, 1)],
            (Op.Add, [{ } p, { } q]) => p.Concat(q),
            (Op.Subtract, [{ } p, { } q]) => p.Concat(q.Select(term => (term.Time, -term.Space))),
            (Op.Negate, [{ } p]) => p.Select(term => (term.Time, -term.Space)),
            (Op.Multiply, [{ } p, { } q]) => p.SelectMany(_ => q, (a, b) => (a.Time * b.Time, a.Space * b.Space)),
            (Op.Divide, [{ } p, [var only]]) => p.Select(term => (term.Time / only.Time, term.Space / only.Space)),
            _ => null,
        }));

    private static List<(Expr Time, Expr Space)>? Collected(IEnumerable<(Expr Time, Expr Space)>? terms)
    {
        var alike = terms?.GroupBy(term => term.Time, (time, same) => (time, Expr.Sum(same.Select(one => one.Space))));
        return alike?.ToList() is { Count: <= MostTerms } collected ? collected : null;
    }

    private static Expr ByAdditionTheorems(Expr expr, Func<Expr, bool> isModest) => expr.Replace(node =>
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
        if (IsOfTimeAlone(node))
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
