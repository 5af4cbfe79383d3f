namespace Mms.Harness.Formats;

/// <summary>
/// Exported code computes both branches of a choice, and some languages stop or warn at 0/0 or at the root of a
/// negative number. So where a branch is not taken, its operations that can fail get a harmless operand.
/// </summary>
internal sealed class Branches
{
    // It is in the domain of every function.
    private const double Harmless = 0.5;

    private int operations;

    public static Expr Guarded(Expr root) => new Branches().Rewrite(root, operand => operand, []);

    /// <summary>Which operand can make an operation fail.</summary>
    private static int? RiskOf(Expr node) => node switch
    {
        { Op: Op.Divide } => 1,
        { Op: Op.Power, Arguments: [_, { IsConstant: true, Value: >= 0 } power] } when double.IsInteger(power.Value) =>
            null,
        { Op: Op.Power } => 0,
        { Function.Name: "sqrt" or "log" or "log10" or "asin" or "acos" or "exp" or "sinh" or "cosh" } => 0,
        _ => null,
    };

    /// <summary>The nodes, in order, that are needed whichever branches are taken.</summary>
    private static List<Expr> Unconditional(Expr root)
    {
        var nodes = Expr.InOrder(root);
        HashSet<Expr> needed = [root];
        foreach (var node in Enumerable.Reverse(nodes).Where(needed.Contains))
        {
            needed.UnionWith(node.Op == Op.If ? node.Arguments[..1] : node.Arguments);
        }
        return nodes.FindAll(needed.Contains);
    }

    private static Expr Operation(Expr node, Func<Expr, Expr> guard, Dictionary<Expr, Expr> done)
    {
        var operands = Array.ConvertAll(node.Arguments, argument => done[argument]);
        if (RiskOf(node) is { } risky && !operands[risky].IsConstant)
        {
            operands[risky] = guard(operands[risky]);
        }
        return operands.SequenceEqual(node.Arguments) ? node : node.With(operands);
    }

    private Expr Rewrite(Expr root, Func<Expr, Expr> guard, Dictionary<Expr, Expr> done)
    {
        var own = Unconditional(root).FindAll(node => !done.ContainsKey(node));
        foreach (var node in own)
        {
            Limits.Require(++operations, Limits.Operations, "operations in the exported branches");
            done[node] = node.Op == Op.If ? Choice(node, guard, done) : Operation(node, guard, done);
        }
        var result = done[root];

        // What was guarded for this branch serves no other.
        own.ForEach(node => done.Remove(node));
        return result;
    }

    private Expr Choice(Expr node, Func<Expr, Expr> guard, Dictionary<Expr, Expr> done)
    {
        var margin = done[node.Arguments[0]];
        var positive = Rewrite(node.Arguments[1], operand => guard(Expr.If(margin, operand, Harmless)), done);
        var otherwise = Rewrite(node.Arguments[2], operand => guard(Expr.If(margin, Harmless, operand)), done);
        return Expr.If(margin, positive, otherwise);
    }
}
