using System.Globalization;

namespace Mms.Numerics;

/// <summary>Numbers and names as they appear in messages, the same in every locale.</summary>
internal static class Wording
{
    public static string Show(this double value, string format = "G4") =>
        value.ToString(format, CultureInfo.InvariantCulture).Replace('E', 'e').Replace("e+", "e", StringComparison.Ordinal);

    public static string Show(this int value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Scientific(this double value, int decimals = 3) =>
        value.ToString($"0.{new string('0', decimals)}e+00", CultureInfo.InvariantCulture);

    public static string Listed<T>(this IEnumerable<T> items) => string.Join(", ", items);

    public static string Shortened(this string text, int length = 60) => text.Length <= length ? text : text[..length] + "…";

    /// <summary>"unknown key 'celss'; did you mean 'cells'?", or the whole choice when nothing is near.</summary>
    public static string Unknown(string kind, string name, IEnumerable<string> known)
    {
        name = name.Shortened();
        var choices = known.ToList();
        var nearest = choices.MinBy(choice => Distance(name, choice));
        var near = nearest is not null && Distance(name, nearest) <= Math.Max(1, (name.Length + 1) / 3)
            ? nearest
            : choices.Find(choice => name.Length > 2 && choice.Contains(name, StringComparison.OrdinalIgnoreCase));
        return near is not null ? $"unknown {kind} '{name}'; did you mean '{near}'?"
            : choices.Count == 0 ? $"unknown {kind} '{name}'"
            : $"unknown {kind} '{name}'; choose from {choices.Listed().Shortened(600)}";
    }

    // Edits between two words, where swapping two neighbouring letters is one edit.
    private static int Distance(string first, string second)
    {
        var (a, b) = (first.ToUpperInvariant(), second.Shortened().ToUpperInvariant());
        var d = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                d[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(Math.Min(d[i - 1, j], d[i, j - 1]) + 1, d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
                }
            }
        }
        return d[a.Length, b.Length];
    }
}
