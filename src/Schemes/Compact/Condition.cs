using MathNet.Numerics;

namespace Mms.Schemes;

/// <summary>
/// One linear condition on the weights: Σ α z^k/k! − Σ β z^m/m! = value, with k the Left power and m the Right.
/// A side whose power is null is left out.
/// </summary>
internal readonly record struct Condition(int? Left, int? Right, int Value = 0)
{
    /// <summary>Paasonen's (6).</summary>
    public static IEnumerable<Condition> Consistency(int derivative) =>
        Enumerable.Range(0, derivative + 1).Select(k => new Condition(k, null, k == derivative ? 1 : 0));

    /// <summary>What raises the order from m to m + 1.</summary>
    public static Condition[] ForOrder(int derivative, int m, int rank)
    {
        if (m < rank)
        {
            return [new(Left: m + derivative, Right: m)]; // (7)
        }
        return [new(Left: m + derivative, Right: null), new(Left: null, Right: m)]; // (8)
    }

    /// <summary>The coefficient of an α or a β at offset z.</summary>
    public Fraction Coefficient(bool isAlpha, Fraction z)
    {
        if (PowerOf(isAlpha) is not { } power)
        {
            return 0;
        }
        var term = z.TaylorTerm(power);
        return isAlpha ? term : 0 - term;
    }

    /// <summary>The same in floating point.</summary>
    public double Coefficient(bool isAlpha, double z)
    {
        if (PowerOf(isAlpha) is not { } power)
        {
            return 0;
        }
        var term = Math.Pow(z, power) / SpecialFunctions.Factorial(power);
        return isAlpha ? term : -term;
    }

    private int? PowerOf(bool isAlpha) => isAlpha ? Left : Right;
}
