using System.Globalization;
using Mms.Harness.Formats;

namespace Mms.Harness.Checks;

/// <summary>Reads an entry of a tableau: exactly if it is rational, and else with a bound on its error.</summary>
internal static class TableauEntry
{
    // 0.5 and 0.25 mean what they say, and 0.333 may not.
    private const int MostExactDigits = 2;
    private const int FarShorter = 3;
    private const int HighestExactPower = 400;
    private const long Greatest = 1_000_000;

    public static Ball Read(string formula)
    {
        var syntax = FormulaParser.Parse(formula);
        Limits.Require(Math.Abs(Evaluate(syntax)), Greatest, "the size of a tableau's entry");
        var isDecimal = (syntax.Kind == SyntaxKind.Negate ? syntax.Parts[0] : syntax).Kind == SyntaxKind.Number;
        var entry = Of(syntax) with { Digits = isDecimal ? Numbers.Digits(formula.Trim()) : 0 };
        return double.IsFinite(entry.Value + entry.Radius)
            ? entry
            : throw new InputException("a part of this formula is too large for a double");
    }

    /// <summary>
    /// The decimals of one tableau are typed to one precision, so a far shorter one has only dropped its zeros.
    /// </summary>
    public static Func<Ball, Ball> InLightOf(IEnumerable<Ball> entries)
    {
        var decimals = entries.Where(entry => entry is { Digits: > 0, Radius: > 0 }).ToList();
        if (decimals.Count == 0)
        {
            return entry => entry;
        }
        var most = decimals.Max(entry => entry.Digits);
        var finest = decimals.Min(entry => entry.Radius);
        return entry => entry is { Digits: > 0, Radius: > 0 } && most - entry.Digits >= FarShorter
            ? entry with { Radius = Math.Max(finest, entry.Radius * Math.Pow(10, entry.Digits - most)) }
            : entry;
    }

    private static double Evaluate(Syntax syntax)
    {
        var scalar = new Scope(0).Bind(syntax).Scalar;
        return scalar.IsConstant && double.IsFinite(scalar.Value)
            ? scalar.Value
            : throw new InputException("a finite constant is needed here");
    }

    private static Ball Of(Syntax syntax) => syntax.Kind switch
    {
        SyntaxKind.Number => Number(syntax),
        SyntaxKind.Group => Of(syntax.Parts[0]),
        SyntaxKind.Negate => new Ball(0) - Of(syntax.Parts[0]),
        SyntaxKind.Sum or SyntaxKind.Product =>
            syntax.Text.Zip(syntax.Parts.Skip(1).Select(Of)).Aggregate(Of(syntax.Parts[0]), Combine),
        SyntaxKind.Power => Power(syntax, Of(syntax.Parts[0]), Of(syntax.Parts[1])),
        _ => InDoubles(syntax, Array.ConvertAll(syntax.Parts, Of)),
    };

    private static Ball Combine(Ball left, (char Operator, Ball Operand) right) => right.Operator switch
    {
        '+' => left + right.Operand,
        '-' => left - right.Operand,
        '*' => left * right.Operand,
        _ => left / right.Operand,
    };

    private static Ball Number(Syntax number)
    {
        var parts = number.Text.Split('e', 'E');
        var exponent = parts is [_, var power] ? double.Parse(power, CultureInfo.InvariantCulture) : 0;
        if (Fraction.ReadDecimal(parts[0]) is not { } mantissa || Math.Abs(exponent) > HighestExactPower)
        {
            return InDoubles(number, []);
        }
        var exact = new Ball(mantissa) * WholePower(new(10), (int)exponent);
        if (parts[0].Split('.') is not [_, var decimals] || Numbers.Digits(parts[0]) <= MostExactDigits)
        {
            return exact;
        }

        // A whole unit, since digits may be cut off and not rounded. A program's digits carry its rounding too.
        var lastPlace = Math.Pow(10, exponent - decimals.Length);
        return exact with { Radius = Math.Max(lastPlace, Ball.Rounding * Math.Max(1, exact.Value)) };
    }

    private static Ball Power(Syntax syntax, Ball basis, Ball exponent)
    {
        var isWhole = exponent.Radius == 0 && Math.Abs(exponent.Value) <= HighestExactPower
            && exponent.Centre == (long)exponent.Value;
        return isWhole ? WholePower(basis, (int)exponent.Value) : InDoubles(syntax, [basis, exponent]);
    }

    private static Ball WholePower(Ball basis, int exponent) =>
        exponent >= 0 ? basis.Power(exponent) : new Ball(1) / basis.Power(-exponent);

    // Each argument is moved to both ends of its range, to see how far the function follows.
    private static Ball InDoubles(Syntax syntax, Ball[] arguments)
    {
        double At(int moved, int side)
        {
            double Argument(Ball ball, int i) => ball.Value + (i == moved ? side * ball.Radius : 0);
            Syntax Literal(double number) => FormulaParser.Parse(number.Show("R"));
            return Evaluate(syntax with { Parts = [.. arguments.Select(Argument).Select(Literal)] });
        }

        var value = At(0, 0);
        var radius = Enumerable.Range(0, arguments.Length)
            .Sum(i => Math.Max(Math.Abs(At(i, -1) - value), Math.Abs(At(i, 1) - value)));
        return Ball.Rounded(value, radius);
    }
}
