using System.Text.RegularExpressions;
using Parlot;

namespace Mms.Numerics;

/// <summary>A number ('0'), a name ('a'), the end ('$'), or an operator or bracket as itself.</summary>
internal readonly record struct Token(char Kind, string Text, int Position);

/// <summary>Splits a formula into tokens, reading the spellings of papers, Python and Fortran as our own.</summary>
internal static partial class Tokenizer
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    private static readonly string[] Modules = ["np.", "numpy.", "math.", "Math.", "sp.", "sympy.", "scipy.special.", "std::"];

    public static List<Token> Split(string text)
    {
        var scanner = new Scanner(text);
        var cursor = scanner.Cursor;
        var tokens = new List<Token>();
        while (true)
        {
            scanner.ReadWhile(c => char.IsWhiteSpace(c) || c is '\u200B' or '\uFEFF');
            if (cursor.Eof)
            {
                return [.. tokens, new('$', "the end", text.Length)];
            }
            _ = Modules.Any(module => scanner.ReadText(module));
            var at = cursor.Eof ? text.Length : cursor.Offset;
            if (Number().Match(text, at) is { Success: true } number)
            {
                cursor.Advance(number.Length);
                tokens.Add(new('0', number.Value.Replace('d', 'e').Replace('D', 'e').Replace('−', '-'), at));
            }
            else if (scanner.ReadChar('π'))
            {
                tokens.Add(new('a', "pi", at));
            }
            else if (StartsName(cursor.Current) && scanner.ReadWhile(ContinuesName, out var name))
            {
                tokens.Add(new('a', name.ToString(), at));
            }
            else if (scanner.ReadWhile(Superscripts.Contains, out var raised))
            {
                var digits = string.Concat(raised.ToString().Select(c => "0123456789-"[Superscripts.IndexOf(c)]));
                tokens.AddRange([new('^', "^", at), new('0', digits, at)]);
            }
            else if (scanner.ReadText("**"))
            {
                tokens.Add(new('^', "**", at));
            }
            else
            {
                tokens.Add(new(Symbol(cursor.Current, at), cursor.Current.ToString(), at));
                cursor.Advance();
            }
        }
    }

    public static bool IsName(string text) => text.Length > 0 && StartsName(text[0]) && text.All(ContinuesName);

    private static bool StartsName(char c) => (char.IsLetter(c) && c != 'π') || c == '_';

    private static bool ContinuesName(char c) => StartsName(c) || char.IsAsciiDigit(c);

    private static char Symbol(char c, int at) => c switch
    {
        '+' or '-' or '*' or '/' or '^' or '(' or ')' or '[' or ']' or ',' => c,
        '−' or '–' or '‐' or '‑' => '-',
        '×' or '·' or '⋅' or '∗' or '∙' => '*',
        '÷' or '∕' => '/',
        '√' => throw new FormulaException("write sqrt(…) in place of '√'", at),
        '|' => throw new FormulaException("write abs(…) in place of |…|", at),
        '{' or '}' or '\\' => throw new FormulaException("this looks like LaTeX; write it plainly, as in sin(pi*x)^2/(1 + x)", at),
        '=' => throw new FormulaException("give the right-hand side alone, with no '='", at),
        '.' => throw new FormulaException("unexpected '.'; write * / ^ for .* ./ .^, and a function by its bare name", at),
        _ => throw new FormulaException(
            $"unexpected character {(char.IsControl(c) || char.IsSurrogate(c) ? $"U+{(int)c:X4}" : $"'{c}'")}", at),
    };

    [GeneratedRegex(@"\G([0-9]+\.?[0-9]*|\.[0-9]+)([eEdD][-+−]?[0-9]+)?")]
    private static partial Regex Number();
}
