namespace Mms.Numerics;

// Expressions are simplified as they are built. Sums are never reordered: that would change how they round.
internal sealed partial class Expr
{
    private bool IsLiteral => Op == Op.Number && Name is null;

    private bool HasLiteralFactor => Op == Op.Multiply && Arguments[0].IsLiteral;

    private bool IsNegated => Op == Op.Negate || (IsLiteral && Value < 0);

    private bool IsUndefined => IsConstant && !double.IsFinite(Value);

    public static Expr operator -(Expr a) => a switch
    {
        { IsLiteral: true } => Number(-a.Value),
        { Op: Op.Negate } => a.Arguments[0],
        _ => Node(Op.Negate, a),
    };

    public static Expr operator +(Expr a, Expr b) => (a, b) switch
    {
        _ when a.Is(0) => b,
        _ when b.Is(0) => a,
        _ when b.IsNegated => a - (-b),
        _ => LikeTerms(a, b, 1) ?? Node(Op.Add, a, b),
    };

    public static Expr operator -(Expr a, Expr b) => (a, b) switch
    {
        _ when b.Is(0) => a,
        _ when a.Is(0) => -b,
        _ when b.IsNegated => a + (-b),
        _ => LikeTerms(a, b, -1) ?? Node(Op.Subtract, a, b),
    };

    // Signs move outwards and literals to the left, where like terms look for them.
    public static Expr operator *(Expr a, Expr b) => (a, b) switch
    {
        _ when a.Is(0) && !b.IsUndefined => Zero,
        _ when b.Is(0) && !a.IsUndefined => Zero,
        _ when a.Is(1) => b,
        _ when b.Is(1) => a,
        _ when a.IsLiteral && b.IsLiteral => Number(a.Value * b.Value),
        _ when a.IsNegated => -(-a * b),
        _ when b.IsNegated => -(a * -b),
        _ when b.IsLiteral => b * a,
        _ when a.IsLiteral && b.HasLiteralFactor => Number(a.Value * b.Arguments[0].Value) * b.Arguments[1],
        _ when a.Equals(b) => Pow(a, 2),
        _ => Node(Op.Multiply, a, b),
    };

    public static Expr operator /(Expr a, Expr b) => (a, b) switch
    {
        _ when b.Is(1) => a,
        _ when a.Is(0) && !b.Is(0) && !b.IsUndefined => Zero,
        _ when a.IsNegated => -(-a / b),
        _ when b.IsNegated => -(a / -b),
        _ => Node(Op.Divide, a, b),
    };

    public static Expr Pow(Expr a, Expr b) => b switch
    {
        _ when b.Is(0) => One,
        _ when b.Is(1) => a,
        _ => Node(Op.Power, a, b),
    };

    public static Expr Call(Function function, params Expr[] arguments) =>
        Folded(new(Op.Call, 0, null, function, arguments));

    public static Expr Call(string name, params Expr[] arguments) => Call(Function.All[name], arguments);

    /// <summary>
    /// The first value where the margin is positive, and else the second. The other need not be finite.
    /// </summary>
    public static Expr If(Expr margin, Expr positive, Expr otherwise)
    {
        if (margin.IsConstant && !margin.IsUndefined)
        {
            return margin.Value > 0 ? positive : otherwise;
        }
        return positive.Equals(otherwise) ? positive : Node(Op.If, margin, positive, otherwise);
    }

    /// <summary>The value of <see cref="If"/>. Where the margin is undefined, so is the choice.</summary>
    public static double Choose(double margin, double positive, double otherwise) => margin switch
    {
        > 0 => positive,
        <= 0 => otherwise,
        _ => double.NaN,
    };

    public static Expr Sum(IEnumerable<Expr> terms) => terms.Aggregate(Zero, (sum, term) => sum + term);

    private static Expr Node(Op op, params Expr[] arguments) => Folded(new(op, 0, null, null, arguments));

    // 1/3 and sqrt(2) keep their form, so that they can be typeset; their value is known all the same.
    private static Expr Folded(Expr node)
    {
        var isOfLiterals = node.Arguments.All(argument => argument.IsLiteral);
        var readsAsNumber = node.Op is Op.Add or Op.Subtract || double.IsInteger(node.Value);
        return isOfLiterals && readsAsNumber ? Number(node.Value) : node;
    }

    private static Expr? LikeTerms(Expr a, Expr b, int sign)
    {
        var first = a.Factored();
        var second = b.Factored();
        if (a.IsConstant || !first.Body.Equals(second.Body))
        {
            return null;
        }
        return (first.Factor + sign * second.Factor) * first.Body;
    }

    private (double Factor, Expr Body) Factored()
    {
        var (sign, body) = Op == Op.Negate ? (-1, Arguments[0]) : (1, this);
        return body.HasLiteralFactor ? (sign * body.Arguments[0].Value, body.Arguments[1]) : (sign, body);
    }
}
