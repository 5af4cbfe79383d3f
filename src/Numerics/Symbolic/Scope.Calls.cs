namespace Mms.Numerics;

// Calls of functions, and of the operators of vector calculus.
internal sealed partial class Scope
{
    private static readonly string[] Calculus = ["dx", "dy", "dz", "dt", "grad", "div", "curl", "laplacian", "dot"];

    private int differentiationWork;

    /// <summary>Each w/x that a divergence in curved coordinates has made, with its w.</summary>
    private Dictionary<Expr, Expr> Quotients { get; init; } = [];

    public static bool HasCalculus(Syntax syntax) => Calculus.Except(["dot"]).Any(syntax.Calls);

    private Tensor Call(string written, Tensor[] arguments)
    {
        var name = written.ToLowerInvariant();
        if (IsIf(name))
        {
            return arguments is [var condition, var then, var otherwise]
                ? then.Zip(otherwise, (p, q) => Choice(condition.Scalar, p, q))
                : throw new InputException($"if takes three arguments, not {arguments.Length}");
        }
        if (name is "min" or "max" && arguments.Length > 2)
        {
            return arguments.Select(item => item.Scalar).Aggregate((left, right) => Expr.Call(name, left, right));
        }
        if (Function.All.TryGetValue(Function.Aliases.GetValueOrDefault(name, name), out var function))
        {
            RequireArity(name, function.Arity, arguments);
            return Expr.Call(function, Array.ConvertAll(arguments, item => item.Scalar));
        }
        if (name == "pow" || Calculus.Contains(name))
        {
            RequireArity(name, name is "dot" or "pow" ? 2 : 1, arguments);
            RequireCartesian(name, arguments[0]);
            return Operate(name, arguments);
        }
        if (Defines(written) || Reserved.Contains(written))
        {
            throw new InputException($"an operator is missing: write {written}*(…)");
        }
        throw new InputException(Wording.Unknown("function", written, [.. Function.All.Keys, "ln", .. Calculus]));
    }

    private static bool IsIf(string name) => name.Equals("if", StringComparison.OrdinalIgnoreCase);

    // The branches take the places of a comparison's 1 and 0, so that each joint stays a margin of its own.
    private static Expr Choice(Expr condition, Expr then, Expr otherwise) => condition switch
    {
        { Op: Op.If, Arguments: [var margin, { IsConstant: true } p, { IsConstant: true } q] } =>
            Expr.If(margin, Expr.If(p, then, otherwise), Expr.If(q, then, otherwise)),
        _ => Expr.If(condition, then, otherwise),
    };

    private static void RequireArity(string name, int arity, Tensor[] arguments)
    {
        if (arguments.Length != arity)
        {
            var wanted = arity == 1 ? "one argument" : "two arguments";
            throw new InputException($"{name} takes {wanted}, not {arguments.Length}");
        }
    }

    private Tensor Operate(string name, Tensor[] a) => name switch
    {
        "pow" => Expr.Pow(a[0].Scalar, a[1].Scalar),
        "dot" => a[0].Dot(a[1]),
        "grad" => a[0].Gradient(Math.Max(Dimension, 1), Derive),
        "div" when Metric > 0 => a[0].Divergence(Dimension, Derive).Scalar + RadialTerm(a[0].Items[0].Scalar),
        "div" => a[0].Divergence(Dimension, Derive),
        "curl" => a[0].Curl(Dimension, Derive),
        "laplacian" => a[0].Map(Laplacian),
        "dt" when !HasTime => throw new InputException("dt has no meaning in a steady problem: give it domain.time"),

        // dx, dy, dz and dt name their axis.
        _ => a[0].Map(u => Derive(u, Expr.VariableNames.IndexOf(name[1]))),
    };

    private Expr Laplacian(Expr u) =>
        Expr.Sum(Enumerable.Range(0, Dimension).Select(axis => Derive(Derive(u, axis), axis)))
        + (Metric > 0 ? RadialTerm(Derive(u, 0)) : 0);

    private Expr RadialTerm(Expr w)
    {
        var quotient = Radial.OverRadius(Differentiable(w));
        if (quotient.Op == Op.If)
        {
            Quotients[quotient] = Differentiable(w);
        }
        return Metric * quotient;
    }

    private Expr Differentiable(Expr expr) => Quotients.Count == 0
        ? expr
        : expr.Replace(node => Quotients.TryGetValue(node, out var w) ? Radial.DifferentiableOverRadius(w) : null);

    // The unit vectors turn with the angle, which adds terms to these that are not built in.
    private void RequireCartesian(string name, Tensor argument)
    {
        var turns = (name, argument.Rank) is ("curl", _) or ("grad" or "laplacian", > 0) or ("div", 2);
        if (Metric > 0 && turns)
        {
            throw new InputException("in curved coordinates only grad and laplacian of a scalar, and div of a vector, "
                + $"are built in; write this {name} out with dx and dy");
        }
    }

    private Expr Derive(Expr expr, int axis)
    {
        differentiationWork += Expr.InOrder(expr).Count;
        if (differentiationWork > Limits.DifferentiationWork)
        {
            throw new InputException(
                $"differentiating the formula takes more than the limit of {Limits.DifferentiationWork} steps");
        }
        return (axis == 0 ? Differentiable(expr) : expr).Derivative(axis);
    }
}
