namespace Mms.Numerics;

// Every pass over an expression is a loop over its nodes in order, so none can overflow the stack.
internal sealed partial class Expr
{
    /// <summary>Each distinct node once, after its arguments.</summary>
    public static List<Expr> InOrder(params IEnumerable<Expr> roots)
    {
        var order = new List<Expr>();
        var seen = new HashSet<Expr>();
        var pending = new Stack<(Expr Node, bool Expanded)>(roots.Reverse().Select(root => (root, false)));
        while (pending.TryPop(out var next))
        {
            if (next.Expanded)
            {
                order.Add(next.Node);
                continue;
            }
            if (!seen.Add(next.Node))
            {
                continue;
            }
            if (seen.Count > Limits.Operations)
            {
                throw new InputException(
                    $"the formula, with its derivatives, grows past the limit of {Limits.Operations} operations");
            }
            pending.Push((next.Node, true));
            for (var i = next.Node.Arguments.Length - 1; i >= 0; i--)
            {
                pending.Push((next.Node.Arguments[i], false));
            }
        }
        return order;
    }

    /// <summary>A result for this expression from the results for each node's arguments.</summary>
    public T Fold<T>(Func<Expr, T[], T> step)
    {
        var results = new Dictionary<Expr, T>();
        foreach (var node in InOrder(this))
        {
            results[node] = step(node, Array.ConvertAll(node.Arguments, argument => results[argument]));
        }
        return results[this];
    }

    public Expr Substitute(Func<int, Expr> variable) =>
        Replace(node => node.Op == Op.Variable ? variable((int)node.Value) : null);

    /// <summary>The expression with some of its nodes replaced. Null keeps a node.</summary>
    public Expr Replace(Func<Expr, Expr?> replacement) => Fold<Expr>((node, a) => replacement(node) ?? node.With(a));

    /// <summary>The same operation on other arguments.</summary>
    public Expr With(Expr[] a) => Op switch
    {
        Op.Number or Op.Variable => this,
        Op.Add => a[0] + a[1],
        Op.Subtract => a[0] - a[1],
        Op.Multiply => a[0] * a[1],
        Op.Divide => a[0] / a[1],
        Op.Power => Pow(a[0], a[1]),
        Op.Negate => -a[0],
        Op.If => If(a[0], a[1], a[2]),
        _ => Call(Callee, a),
    };

    /// <summary>One value, without the cost of compiling.</summary>
    public double At(Point point, double time = 0) => Fold<double>((node, a) => node.Op switch
    {
        Op.Number => node.Value,
        Op.Variable => node.Value == Time ? time : point[(int)node.Value],
        _ => node.Compute(a),
    });

    /// <summary>One value, and what it would be if no terms of a sum cancelled.</summary>
    public (double Value, double Magnitude) WithMagnitudeAt(Point point, double time) =>
        Fold<(double Value, double Magnitude)>((node, a) =>
        {
            var value = a.Length == 0 ? node.At(point, time) : node.Compute([.. a.Select(part => part.Value)]);
            var magnitude = node.Op switch
            {
                Op.Add or Op.Subtract or Op.Negate => a.Sum(term => term.Magnitude),
                Op.Multiply => a[0].Magnitude * a[1].Magnitude,
                Op.Divide => a[0].Magnitude / Math.Abs(a[1].Value),
                Op.If => Choose(a[0].Value, a[1].Magnitude, a[2].Magnitude),
                _ => Math.Abs(value),
            };
            return (value, magnitude);
        });

    public double Compute(ReadOnlySpan<double> a) => Op switch
    {
        Op.Add => a[0] + a[1],
        Op.Subtract => a[0] - a[1],
        Op.Multiply => a[0] * a[1],
        Op.Divide => a[0] / a[1],
        Op.Power => Math.Pow(a[0], a[1]),
        Op.Negate => -a[0],
        Op.If => Choose(a[0], a[1], a[2]),
        _ => Callee.Evaluate(a[0], a[^1]),
    };
}
