using System.Text;
using System.Xml;

namespace Mms.Harness.Formats;

/// <summary>Keeps users' text as text in each output format.</summary>
internal static class Escape
{
    private const string MarkdownMarks = "\\`*_[]|!#~$@";

    /// <summary>Without the characters that XML forbids and those that drive a terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsPrintable(rune) ? rune.ToString() : "\uFFFD"));

    public static string Xml(string text) => System.Security.SecurityElement.Escape(Printable(text));

    public static string Markdown(string text) => string.Concat(Printable(text).Select(InMarkdown));

    /// <summary>A leading apostrophe stops a spreadsheet from running the text as a formula.</summary>
    public static string Csv(string text)
    {
        var isFormula = text.TrimStart() is ['=' or '+' or '-' or '@', ..];
        var cell = isFormula ? "'" + text : text;
        var needsQuotes = cell.AsSpan().ContainsAny(",;\"\n\t");
        return needsQuotes ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
    }

    private static bool IsPrintable(Rune rune)
    {
        if (Rune.IsControl(rune))
        {
            return rune.Value is '\n' or '\t';
        }
        return !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value);
    }

    private static string InMarkdown(char c) => c switch
    {
        '\n' => " ",
        '<' => "&lt;",
        '>' => "&gt;",
        '&' => "&amp;",
        _ when MarkdownMarks.Contains(c) => $"\\{c}",
        _ => $"{c}",
    };
}
