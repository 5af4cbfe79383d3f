using System.Reflection;
using static Mms.Numerics.Expr;

namespace Mms.Numerics;

/// <summary>A function that formulas may call: its value, and its partial derivatives given the call.</summary>
internal sealed record Function(
    string Name,
    int Arity,
    MethodInfo Method,
    Func<double, double, double> Evaluate,
    Func<Expr, Expr[]> Partials)
{
    public static readonly IReadOnlyDictionary<string, Function> All = new[]
    {
        Unary("sin", Math.Sin, (a, _) => Call("cos", a)),
        Unary("cos", Math.Cos, (a, _) => -Call("sin", a)),
        Unary("tan", Math.Tan, (_, f) => 1 + f * f),
        Unary("asin", Math.Asin, (a, _) => 1 / Call("sqrt", 1 - a * a)),
        Unary("acos", Math.Acos, (a, _) => -1 / Call("sqrt", 1 - a * a)),
        Unary("atan", Math.Atan, (a, _) => 1 / (1 + a * a)),
        Unary("sinh", Math.Sinh, (a, _) => Call("cosh", a)),
        Unary("cosh", Math.Cosh, (a, _) => Call("sinh", a)),
        Unary("tanh", Math.Tanh, (_, f) => 1 - f * f),
        Unary("exp", Math.Exp, (_, f) => f),
        Unary("log", Math.Log, (a, _) => 1 / a),
        Unary("log10", Math.Log10, (a, _) => 1 / (a * Call("log", 10))),
        Unary("sqrt", Math.Sqrt, (_, f) => 1 / (2 * f)),
        Unary("abs", Math.Abs, (a, _) => Call("sign", a)),
        Unary("sign", Sign, (_, _) => Zero),
        Unary("erf", Erf, (a, _) => 2 / Call("sqrt", Number(Math.PI, "pi")) * Call("exp", -(a * a))),
        Binary("atan2", Math.Atan2, (y, x) => [x / (x * x + y * y), -y / (x * x + y * y)]),
        Binary("min", Math.Min, (a, b) => [Step(b - a), Step(a - b)]),
        Binary("max", Math.Max, (a, b) => [Step(a - b), Step(b - a)]),
    }.ToDictionary(function => function.Name);

    /// <summary>Other spellings, from papers and from NumPy.</summary>
    public static readonly IReadOnlyDictionary<string, string> Aliases = new Dictionary<string, string>
    {
        ["ln"] = "log",
        ["arcsin"] = "asin",
        ["arccos"] = "acos",
        ["arctan"] = "atan",
        ["arctan2"] = "atan2",
        ["fabs"] = "abs",
        ["minimum"] = "min",
        ["maximum"] = "max",
    };

    public bool IsSmooth => Name is not ("abs" or "sign" or "min" or "max");

    // Math.Sign throws on NaN.
    private static double Sign(double a) => a switch
    {
        > 0 => 1,
        < 0 => -1,
        _ => a,
    };

    private static double Erf(double a) => MathNet.Numerics.SpecialFunctions.Erf(a);

    private static Expr Step(Expr a) => (1 + Call("sign", a)) / 2;

    // The derivative is given the argument a and the call f itself.
    private static Function Unary(string name, Func<double, double> value, Func<Expr, Expr, Expr> derivative) =>
        new(name, 1, value.Method, (a, _) => value(a), call => [derivative(call.Arguments[0], call)]);

    private static Function Binary(
        string name, Func<double, double, double> value, Func<Expr, Expr, Expr[]> partials) =>
        new(name, 2, value.Method, value, call => partials(call.Arguments[0], call.Arguments[1]));
}
