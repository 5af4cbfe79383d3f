namespace Mms.Numerics;

internal enum Op { Number, Variable, Add, Subtract, Multiply, Divide, Power, Negate, Call }

/// <summary>An immutable node of a formula in x, y, z and t. Equal subexpressions compare equal, so they can be shared.</summary>
internal sealed partial class Expr : IEquatable<Expr>
{
    public const int Time = 3;
    public const string VariableNames = "xyzt";

    public static readonly Expr Zero = Number(0);
    public static readonly Expr One = Number(1);

    // A 128-bit digest of the structure stands in for it: comparing two shared graphs node by node takes exponential time.
    private readonly (ulong, ulong) digest;
    private readonly int variables;

    private Expr(Op op, double value, string? name, Function? function, params Expr[] arguments)
    {
        (Op, Name, Function, Arguments) = (op, name, function, arguments);
        variables = op == Op.Variable ? 1 << (int)value : 0;
        digest = Mix(Mix((1, 2), (ulong)op), BitConverter.DoubleToUInt64Bits(value));
        foreach (var letter in name ?? function?.Name ?? "")
        {
            digest = Mix(digest, letter);
        }
        foreach (var argument in arguments)
        {
            variables |= argument.variables;
            digest = Mix(Mix(digest, argument.digest.Item1), argument.digest.Item2);
        }
        Value = arguments.Length == 0 ? value : IsConstant ? Compute(arguments[0].Value, arguments[^1].Value) : double.NaN;
    }

    public Op Op { get; }

    /// <summary>The value of a constant expression, or the axis of a variable.</summary>
    public double Value { get; }

    public string? Name { get; }

    public Function? Function { get; }

    public Expr[] Arguments { get; }

    public bool IsConstant => variables == 0;

    public static Expr Number(double value, string? name = null) => new(Op.Number, value + 0.0, name, null);

    public static Expr Variable(int axis) => new(Op.Variable, axis, VariableNames[axis..(axis + 1)], null);

    public static implicit operator Expr(double value) => Number(value);

    public bool Is(double value) => IsConstant && Value == value;

    public bool DependsOn(int axis) => (variables & (1 << axis)) != 0;

    /// <summary>
    /// Each distinct node once, after its arguments. Every pass is a loop over this list, so none can overflow the stack.
    /// </summary>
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
            }
            else if (seen.Add(next.Node))
            {
                if (seen.Count > Limits.Operations)
                {
                    throw new InputException($"the formula, with its derivatives, grows past the limit of {Limits.Operations} operations");
                }
                pending.Push((next.Node, true));
                for (var i = next.Node.Arguments.Length - 1; i >= 0; i--)
                {
                    pending.Push((next.Node.Arguments[i], false));
                }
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

    public Expr Substitute(Func<int, Expr> variable) => Fold<Expr>((node, a) => node.Op switch
    {
        Op.Number => node,
        Op.Variable => variable((int)node.Value),
        Op.Add => a[0] + a[1],
        Op.Subtract => a[0] - a[1],
        Op.Multiply => a[0] * a[1],
        Op.Divide => a[0] / a[1],
        Op.Power => Pow(a[0], a[1]),
        Op.Negate => -a[0],
        _ => Call(node.Function!, a),
    });

    /// <summary>One value, without the cost of compiling.</summary>
    public double At(Point point, double time = 0) => Fold<double>((node, a) => node.Op switch
    {
        Op.Number => node.Value,
        Op.Variable => node.Value == Time ? time : point[(int)node.Value],
        _ => node.Compute(a[0], a[^1]),
    });

    /// <summary>One value, and what it would be if no terms of a sum cancelled.</summary>
    public (double Value, double Magnitude) WithMagnitudeAt(Point point, double time) =>
        Fold<(double Value, double Magnitude)>((node, a) =>
        {
            var value = a.Length == 0 ? node.At(point, time) : node.Compute(a[0].Value, a[^1].Value);
            return (value, node.Op switch
            {
                Op.Add or Op.Subtract or Op.Negate => a.Sum(term => term.Magnitude),
                Op.Multiply => a[0].Magnitude * a[1].Magnitude,
                Op.Divide => a[0].Magnitude / Math.Abs(a[1].Value),
                _ => Math.Abs(value),
            });
        });

    public bool Equals(Expr? other) => other is not null && digest == other.digest;

    public override bool Equals(object? obj) => Equals(obj as Expr);

    public override int GetHashCode() => (int)digest.Item1;

    private double Compute(double a, double b) => Op switch
    {
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply => a * b,
        Op.Divide => a / b,
        Op.Power => Math.Pow(a, b),
        Op.Negate => -a,
        _ => Function!.Evaluate(a, b),
    };

    private static (ulong, ulong) Mix((ulong A, ulong B) state, ulong word)
    {
        var a = Noise.Scramble(state.A ^ word);
        return (Noise.Scramble(state.B + a), a);
    }
}
