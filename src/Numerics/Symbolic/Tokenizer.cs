using System.Text.RegularExpressions;
using Parlot;

namespace Mms.Numerics;

/// <summary>A number, a name or the end; an operator or a bracket is its own kind.</summary>
internal readonly record struct Token(char Kind, string Text, int Position)
{
    public const char Number = '0';
    public const char Name = 'a';
    public const char End = '$';
}

/// <summary>Splits a formula into tokens, reading the spellings of papers, Python and Fortran as our own.</summary>
internal static partial class Tokenizer
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    private const string Lowered = "0123456789-";

    private static readonly string[] Modules =
        ["np.", "numpy.", "math.", "Math.", "sp.", "sympy.", "scipy.special.", "std::"];

    public static List<Token> Split(string text)
    {
        var scanner = new Scanner(text);
        var tokens = new List<Token>();
        while (true)
        {
            scanner.ReadWhile(IsBlank);
            if (scanner.Cursor.Eof)
            {
                return [.. tokens, new(Token.End, "the end", text.Length)];
            }
            SkipModule(scanner);
            tokens.AddRange(Read(scanner, text));
        }
    }

    public static bool IsName(string text) => text.Length > 0 && StartsName(text[0]) && text.All(ContinuesName);

    private static void SkipModule(Scanner scanner)
    {
        foreach (var module in Modules)
        {
            if (scanner.ReadText(module))
            {
                return;
            }
        }
    }

    // One token, or the two that a superscript stands for.
    private static Token[] Read(Scanner scanner, string text)
    {
        var cursor = scanner.Cursor;
        var at = cursor.Eof ? text.Length : cursor.Offset;
        if (Number().Match(text, at) is { Success: true } number)
        {
            cursor.Advance(number.Length);
            return [new(Token.Number, number.Value.Replace('d', 'e').Replace('D', 'e').Replace('−', '-'), at)];
        }
        if (scanner.ReadChar('π'))
        {
            return [new(Token.Name, "pi", at)];
        }
        if (StartsName(cursor.Current) && scanner.ReadWhile(ContinuesName, out var name))
        {
            return [new(Token.Name, name.ToString(), at)];
        }
        if (scanner.ReadWhile(Superscripts.Contains, out var raised))
        {
            var digits = string.Concat(raised.ToString().Select(c => Lowered[Superscripts.IndexOf(c)]));
            return [new('^', "^", at), new(Token.Number, digits, at)];
        }
        if (scanner.ReadText("<="))
        {
            return [new('≤', "<=", at)];
        }
        if (scanner.ReadText(">="))
        {
            return [new('≥', ">=", at)];
        }
        if (scanner.ReadText("**"))
        {
            return [new('^', "**", at)];
        }
        var symbol = new Token(Symbol(cursor.Current, at), cursor.Current.ToString(), at);
        cursor.Advance();
        return [symbol];
    }

    private static bool IsBlank(char c) => char.IsWhiteSpace(c) || c is '\u200B' or '\uFEFF';

    private static bool StartsName(char c) => (char.IsLetter(c) && c != 'π') || c == '_';

    private static bool ContinuesName(char c) => StartsName(c) || char.IsAsciiDigit(c);

    private static char Symbol(char c, int at) => c switch
    {
        '+' or '-' or '*' or '/' or '^' or '(' or ')' or '[' or ']' or ',' or '<' or '>' or '≤' or '≥' => c,
        '−' or '–' or '‐' or '‑' => '-',
        '×' or '·' or '⋅' or '∗' or '∙' => '*',
        '÷' or '∕' => '/',
        _ => throw new FormulaException(WhyNoSymbol(c), at),
    };

    private static string WhyNoSymbol(char c) => c switch
    {
        '√' => "write sqrt(…) in place of '√'",
        '|' => "write abs(…) in place of |…|",
        '{' or '}' or '\\' => "this looks like LaTeX; write it plainly, as in sin(pi*x)^2/(1 + x)",
        '=' => "give the right-hand side alone, with no '='",
        '.' => "unexpected '.'; write * / ^ for .* ./ .^, and a function by its bare name",
        _ when char.IsControl(c) || char.IsSurrogate(c) => $"unexpected character U+{(int)c:X4}",
        _ => $"unexpected character '{c}'",
    };

    [GeneratedRegex(@"\G([0-9]+\.?[0-9]*|\.[0-9]+)([eEdD][-+−]?[0-9]+)?")]
    private static partial Regex Number();
}
