using System.Xml;

namespace Mms.Harness.Formats;

/// <summary>Keeps users' text as text in each output format.</summary>
internal static class Escape
{
    /// <summary>Without the characters that XML forbids and those that drive a terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes()
            .Select(rune => rune.Value is '\n' or '\t' || (!System.Text.Rune.IsControl(rune)
                && (!rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value))) ? rune.ToString() : "\uFFFD"));

    public static string Xml(string text) => System.Security.SecurityElement.Escape(Printable(text));

    public static string Markdown(string text) =>
        string.Concat(Printable(text).Select(c =>
            c switch { '\n' => " ", '<' => "&lt;", '>' => "&gt;", '&' => "&amp;", _ => "\\`*_[]|!#~$@".Contains(c) ? $"\\{c}" : $"{c}" }));

    /// <summary>A leading apostrophe stops a spreadsheet from running the text as a formula.</summary>
    public static string Csv(string text)
    {
        text = text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(",;\"\n\t") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
