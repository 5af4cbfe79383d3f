namespace Mms.Harness.Formats;

/// <summary>The parser recurses on brackets and dotted keys, so their depth is bounded before it starts.</summary>
internal sealed class TomlSize(string file, string text)
{
    private const int DeepestNesting = 32;
    private const int MostValues = 20_000;

    private int at;
    private int line = 1;
    private int depth;
    private int dots;
    private int values;

    public void RequireWithinLimits()
    {
        while (at < text.Length)
        {
            var c = Take();
            switch (c)
            {
                case '#':
                    SkipPast("\n");
                    break;
                case '"' or '\'':
                    SkipString(c);
                    break;
                default:
                    Count(c);
                    break;
            }
            if (Math.Max(depth, dots) > DeepestNesting || values > MostValues)
            {
                throw new InputException(
                    $"{file}:{line}:1: the file is past the limit of {DeepestNesting} levels of nesting "
                    + $"or {MostValues} values");
            }
        }
    }

    private char Take()
    {
        var c = text[at++];
        if (c == '\n')
        {
            line++;
        }
        return c;
    }

    private void Count(char c)
    {
        depth = c switch
        {
            '[' or '{' => depth + 1,
            ']' or '}' => Math.Max(depth - 1, 0),
            _ => depth,
        };
        dots = c switch
        {
            '.' => dots + 1,
            '\n' or ',' => 0,
            _ => dots,
        };
        if (c is ',' or '=' or '[')
        {
            values++;
        }
    }

    private void SkipString(char quote)
    {
        var isMultiline = text.AsSpan(at).StartsWith([quote, quote]);
        var closer = new string(quote, isMultiline ? 3 : 1);
        at += closer.Length - 1;
        SkipPast(closer);
    }

    private void SkipPast(string closer)
    {
        var endsWithLine = closer.Length == 1;
        var hasEscapes = closer[0] == '"';
        while (at < text.Length)
        {
            var isCloser = text.AsSpan(at).StartsWith(closer);
            var c = Take();
            if (isCloser || (c == '\n' && endsWithLine))
            {
                at += closer.Length - 1;
                return;
            }
            if (c == '\\' && hasEscapes)
            {
                at++;
            }
        }
    }
}
