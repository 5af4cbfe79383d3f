namespace Mms.Numerics;

internal enum Op { Number, Variable, Add, Subtract, Multiply, Divide, Power, Negate, Call, If }

/// <summary>
/// An immutable node of a formula in x, y, z and t. Equal subexpressions compare equal, so they can be shared.
/// </summary>
internal sealed partial class Expr : IEquatable<Expr>
{
    public const int Time = 3;
    public const string VariableNames = "xyzt";

    public static readonly Expr Zero = Number(0);
    public static readonly Expr One = Number(1);

    // A 128-bit digest of the structure stands in for it: comparing two shared graphs node by node takes exponential
    // time.
    private readonly (ulong A, ulong B) digest;

    // One bit for each axis that the expression depends on.
    private readonly int variables;

    private Expr(Op op, double value, string? name, Function? function, params Expr[] arguments)
    {
        Op = op;
        Name = name;
        Function = function;
        Arguments = arguments;
        variables = op == Op.Variable ? 1 << (int)value : 0;
        digest = Mix(Mix((1, 2), (ulong)op), BitConverter.DoubleToUInt64Bits(value));
        foreach (var letter in name ?? function?.Name ?? "")
        {
            digest = Mix(digest, letter);
        }
        foreach (var argument in arguments)
        {
            variables |= argument.variables;
            digest = Mix(Mix(digest, argument.digest.A), argument.digest.B);
        }
        Value = arguments switch
        {
            [] => value,
            _ when IsConstant => Compute(Array.ConvertAll(arguments, argument => argument.Value)),
            _ => double.NaN,
        };
    }

    public Op Op { get; }

    /// <summary>The value of a constant expression, or the axis of a variable.</summary>
    public double Value { get; }

    public string? Name { get; }

    public Function? Function { get; }

    /// <summary>The function of a node that is known to be a call.</summary>
    public Function Callee => Function ?? throw new InvalidOperationException($"{Op} calls no function");

    public Expr[] Arguments { get; }

    public bool IsConstant => variables == 0;

    // Adding zero turns −0 into 0, so that the two have one digest.
    public static Expr Number(double value, string? name = null) => new(Op.Number, value + 0.0, name, null);

    public static Expr Variable(int axis) => new(Op.Variable, axis, VariableNames[axis..(axis + 1)], null);

    /// <summary>A component of a boundary's normal. It is for export, and cannot be evaluated.</summary>
    public static Expr Normal(int axis) => new(Op.Variable, Time + 1 + axis, $"n{VariableNames[axis]}", null);

    public static implicit operator Expr(double value) => Number(value);

    public bool Is(double value) => IsConstant && Value == value;

    public bool DependsOn(int axis) => (variables & (1 << axis)) != 0;

    public bool Equals(Expr? other) => other is not null && digest == other.digest;

    public override bool Equals(object? obj) => Equals(obj as Expr);

    public override int GetHashCode() => (int)digest.A;

    private static (ulong, ulong) Mix((ulong A, ulong B) state, ulong word)
    {
        var a = Noise.Scramble(state.A ^ word);
        return (Noise.Scramble(state.B + a), a);
    }
}
