namespace Mms.Numerics;

/// <summary>
/// The grammar of formulas. A power binds tighter than a sign, and to the right: -3^2 = -9, 2^3^2 = 512.
/// </summary>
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
        var formula = parser.Comparison();
        if (parser.Current.Kind != Token.End)
        {
            throw parser.Unexpected(closer: null);
        }
        return formula;
    }

    private Syntax Comparison() => Chain(SyntaxKind.Comparison, "<>≤≥", Sum);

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
        Syntax result;
        if (Take('-'))
        {
            result = new(SyntaxKind.Negate, "-", at, Signed());
        }
        else
        {
            result = Take('+') ? Signed() : Power();
        }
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
            Token.Number => new(SyntaxKind.Number, text, at),
            Token.Name => NameOrCall(text, at),
            '(' => Group(at),
            '[' => new(SyntaxKind.Vector, "", at, List(']')),
            Token.End when next == 1 => throw new FormulaException("the formula is empty", at),
            Token.End => throw new FormulaException("the formula ends where a number, a name or '(' is needed", at),
            _ => throw new FormulaException($"a number, a name or '(' is needed before '{text}'", at),
        };
    }

    private Syntax NameOrCall(string name, int at)
    {
        if (Take('('))
        {
            return new(SyntaxKind.Call, name, at, List(')'));
        }
        if (Function.All.ContainsKey(name) && Current.Kind == '^')
        {
            throw new FormulaException($"a power goes after the argument: write {name}(x)^2", at);
        }
        return new(SyntaxKind.Name, name, at);
    }

    private Syntax Group(int at)
    {
        var inner = Comparison();
        Close(')');
        return new(SyntaxKind.Group, "", at, inner);
    }

    private Syntax[] List(char closer)
    {
        List<Syntax> items = [Comparison()];
        while (Take(','))
        {
            items.Add(Comparison());
        }
        Close(closer);
        return [.. items];
    }

    private void Close(char closer)
    {
        if (!Take(closer))
        {
            throw Unexpected(closer);
        }
    }

    private bool Take(char kind)
    {
        if (Current.Kind != kind)
        {
            return false;
        }
        next++;
        return true;
    }

    private FormulaException Unexpected(char? closer)
    {
        var before = tokens[next - 1].Text.Shortened();
        var here = Current.Text.Shortened();
        var isFunction = Function.All.ContainsKey(before) || Function.Aliases.ContainsKey(before);
        var message = Current.Kind switch
        {
            Token.Number or Token.Name when isFunction => $"a function needs brackets: write {before}({here})",
            Token.Number or Token.Name or '(' or '[' => $"an operator is missing: write {before}*{here}",
            ',' => "unexpected ','; decimals take a point, as in 1.5",
            _ when closer is not null => $"a bracket is not closed: add '{closer}'",
            _ => $"'{here}' closes no bracket: remove it",
        };
        return new(message, Current.Position);
    }
}
