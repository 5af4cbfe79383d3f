namespace Mms.Numerics;

/// <summary>The grammar of formulas. A power binds tighter than a sign, and to the right: -3^2 = -9, 2^3^2 = 512.</summary>
internal sealed class FormulaParser
{
    private readonly List<Token> tokens;
    private int next;
    private int depth;

    private FormulaParser(string text) => tokens = Tokenizer.Split(text);

    private Token Current => tokens[next];

    public static Syntax Parse(string text)
    {
        Limits.Require(text.Length, Limits.FormulaLength, "characters in the formula");
        var parser = new FormulaParser(text);
        var formula = parser.Sum();
        return parser.Current.Kind == '$' ? formula : throw parser.Unexpected(null);
    }

    private Syntax Sum() => Chain(SyntaxKind.Sum, "+-", Product);

    private Syntax Product() => Chain(SyntaxKind.Product, "*/", Signed);

    private Syntax Chain(SyntaxKind kind, string operators, Func<Syntax> operand)
    {
        List<Syntax> parts = [operand()];
        List<char> between = [];
        while (operators.Contains(Current.Kind))
        {
            between.Add(tokens[next++].Kind);
            parts.Add(operand());
        }
        return parts.Count == 1 ? parts[0] : new(kind, string.Concat(between), parts[0].Position, [.. parts]);
    }

    private Syntax Signed()
    {
        var at = Current.Position;
        if (++depth > Limits.Nesting)
        {
            throw new FormulaException($"the formula is nested past the limit of {Limits.Nesting} levels", at);
        }
        var result = Take('-') ? new(SyntaxKind.Negate, "-", at, Signed()) : Take('+') ? Signed() : Power();
        depth--;
        return result;
    }

    private Syntax Power()
    {
        var atom = Atom();
        return Take('^') ? new(SyntaxKind.Power, "^", atom.Position, atom, Signed()) : atom;
    }

    private Syntax Atom()
    {
        var (kind, text, at) = tokens[next++];
        return kind switch
        {
            '0' => new(SyntaxKind.Number, text, at),
            'a' when Take('(') => new(SyntaxKind.Call, text, at, List(')')),
            'a' when Function.All.ContainsKey(text) && Current.Kind == '^' =>
                throw new FormulaException($"a power goes after the argument: write {text}(x)^2", at),
            'a' => new(SyntaxKind.Name, text, at),
            '(' => Group(at),
            '[' => new(SyntaxKind.Vector, "", at, List(']')),
            '$' => throw new FormulaException(next == 1
                ? "the formula is empty"
                : "the formula ends where a number, a name or '(' is needed", at),
            _ => throw new FormulaException($"a number, a name or '(' is needed before '{text}'", at),
        };
    }

    private Syntax Group(int at)
    {
        var inner = Sum();
        return Take(')') ? new(SyntaxKind.Group, "", at, inner) : throw Unexpected(')');
    }

    private Syntax[] List(char closer)
    {
        List<Syntax> items = [Sum()];
        while (Take(','))
        {
            items.Add(Sum());
        }
        return Take(closer) ? [.. items] : throw Unexpected(closer);
    }

    private bool Take(char kind)
    {
        var found = Current.Kind == kind;
        next += found ? 1 : 0;
        return found;
    }

    private FormulaException Unexpected(char? closer)
    {
        var (before, here) = (tokens[next - 1].Text.Shortened(), Current.Text.Shortened());
        var isFunction = Function.All.ContainsKey(before) || Function.Aliases.ContainsKey(before);
        return new(Current.Kind switch
        {
            '0' or 'a' when isFunction => $"a function needs brackets: write {before}({here})",
            '0' or 'a' or '(' or '[' => $"an operator is missing: write {before}*{here}",
            ',' => "unexpected ','; decimals take a point, as in 1.5",
            _ when closer is not null => $"a bracket is not closed: add '{closer}'",
            _ => $"'{here}' closes no bracket: remove it",
        }, Current.Position);
    }
}
