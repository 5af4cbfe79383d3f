namespace Mms.Numerics;

// Expressions are simplified as they are built. Sums are never reordered: that would change how they round.
internal sealed partial class Expr
{
    private bool IsLiteral => Op == Op.Number && Name is null;

    private bool IsNegated => Op == Op.Negate || (IsLiteral && Value < 0);

    public static Expr operator -(Expr a) =>
        a.IsLiteral ? Number(-a.Value) : a.Op == Op.Negate ? a.Arguments[0] : Node(Op.Negate, a);

    public static Expr operator +(Expr a, Expr b) =>
        a.Is(0) ? b
        : b.Is(0) ? a
        : b.IsNegated ? a - (-b)
        : LikeTerms(a, b, 1) ?? Node(Op.Add, a, b);

    public static Expr operator -(Expr a, Expr b) =>
        b.Is(0) ? a
        : a.Is(0) ? -b
        : b.IsNegated ? a + (-b)
        : LikeTerms(a, b, -1) ?? Node(Op.Subtract, a, b);

    public static Expr operator *(Expr a, Expr b) =>
        (a.Is(0) && !b.IsUndefined) || (b.Is(0) && !a.IsUndefined) ? Zero
        : a.Is(1) ? b
        : b.Is(1) ? a
        : a.IsLiteral && b.IsLiteral ? Number(a.Value * b.Value)
        : a.IsNegated ? -(-a * b)
        : b.IsNegated ? -(a * -b)
        : b.IsLiteral ? b * a
        : a.IsLiteral && b.Op == Op.Multiply && b.Arguments[0].IsLiteral ? Number(a.Value * b.Arguments[0].Value) * b.Arguments[1]
        : a.Equals(b) ? Pow(a, 2)
        : Node(Op.Multiply, a, b);

    public static Expr operator /(Expr a, Expr b) =>
        b.Is(1) ? a
        : a.Is(0) && !b.Is(0) && !b.IsUndefined ? Zero
        : a.IsNegated ? -(-a / b)
        : b.IsNegated ? -(a / -b)
        : Node(Op.Divide, a, b);

    public static Expr Pow(Expr a, Expr b) => b.Is(0) ? One : b.Is(1) ? a : Node(Op.Power, a, b);

    public static Expr Call(Function function, params Expr[] arguments) => Folded(new(Op.Call, 0, null, function, arguments));

    public static Expr Call(string name, params Expr[] arguments) => Call(Function.All[name], arguments);

    public static Expr Sum(IEnumerable<Expr> terms) => terms.Aggregate(Zero, (sum, term) => sum + term);

    private bool IsUndefined => IsConstant && !double.IsFinite(Value);

    private static Expr Node(Op op, params Expr[] arguments) => Folded(new(op, 0, null, null, arguments));

    // 1/3 and sqrt(2) keep their form, so that they can be typeset; their value is known all the same.
    private static Expr Folded(Expr node) =>
        node.Arguments.All(argument => argument.IsLiteral) && (node.Op is Op.Add or Op.Subtract || double.IsInteger(node.Value))
            ? Number(node.Value)
            : node;

    private static Expr? LikeTerms(Expr a, Expr b, int sign)
    {
        var (first, second) = (a.Factored(), b.Factored());
        return !a.IsConstant && first.Body.Equals(second.Body) ? (first.Factor + sign * second.Factor) * first.Body : null;
    }

    private (double Factor, Expr Body) Factored()
    {
        var (sign, body) = Op == Op.Negate ? (-1, Arguments[0]) : (1, this);
        return body.Op == Op.Multiply && body.Arguments[0].IsLiteral ? (sign * body.Arguments[0].Value, body.Arguments[1]) : (sign, body);
    }
}
