using System.Text;
using System.Text.RegularExpressions;

namespace Mms.Harness.Producing;

/// <summary>Fills in the names in a file, and keeps every other byte.</summary>
internal static partial class TemplateText
{
    /// <summary>Null if the file is binary, or has nothing to fill in.</summary>
    public static byte[]? Filled(byte[] bytes, TemplateValues values, string path)
    {
        if (bytes.AsSpan().Contains((byte)0) || bytes.AsSpan().IndexOf("{{"u8) < 0)
        {
            return null;
        }

        // Latin-1 gives back any bytes as they were.
        var encoding = System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1;
        var text = encoding.GetString(bytes);
        long length = text.Length;
        string Replacement(Match match)
        {
            try
            {
                var value = match.Groups["kept"].Success
                    ? match.Value.Remove(2, 1)
                    : values.Of(match.Groups["name"].Value);
                length += value.Length - match.Length;
                Limits.Require(length, Template.MostBytes, "characters in the filled file");
                return value;
            }
            catch (InputException fault)
            {
                throw new InputException($"{path}:{text.AsSpan(0, match.Index).Count('\n') + 1}: {fault.Message}");
            }
        }

        return Name().IsMatch(text) ? encoding.GetBytes(Name().Replace(text, Replacement)) : null;
    }

    [GeneratedRegex(@"\{\{(?<kept>!)? *(?<name>[\p{L}_][\w-]*) *\}\}")]
    private static partial Regex Name();
}
