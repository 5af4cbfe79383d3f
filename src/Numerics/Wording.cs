using System.Globalization;

namespace Mms.Numerics;

/// <summary>Numbers and names as they appear in messages, the same in every locale.</summary>
internal static class Wording
{
    public static string Show(this double value, string format = "G4") =>
        value.ToString(format, CultureInfo.InvariantCulture)
            .Replace('E', 'e')
            .Replace("e+", "e", StringComparison.Ordinal);

    public static string Show(this int value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Scientific(this double value, int decimals = 3) =>
        value.ToString($"0.{new string('0', decimals)}e+00", CultureInfo.InvariantCulture);

    public static string Listed<T>(this IEnumerable<T> items) => string.Join(", ", items);

    public static string Shortened(this string text, int length = 60) =>
        text.Length <= length ? text : text[..length] + "…";

    /// <summary>"unknown key 'celss'; did you mean 'cells'?", or the whole choice when nothing is near.</summary>
    public static string Unknown(string kind, string name, IEnumerable<string> known)
    {
        name = name.Shortened();
        var choices = known.ToList();
        var unknown = $"unknown {kind} '{name}'";
        if (LikelyMeant(name, choices) is { } meant)
        {
            return $"{unknown}; did you mean '{meant}'?";
        }
        return choices.Count == 0 ? unknown : $"{unknown}; choose from {choices.Listed().Shortened(600)}";
    }

    // The choice that the name misspells, or else one that it abbreviates.
    private static string? LikelyMeant(string name, List<string> choices)
    {
        var mostEdits = Math.Max(1, (name.Length + 1) / 3);
        var nearest = choices.MinBy(choice => Distance(name, choice));
        if (nearest is not null && Distance(name, nearest) <= mostEdits)
        {
            return nearest;
        }
        return choices.Find(choice => name.Length > 2 && choice.Contains(name, StringComparison.OrdinalIgnoreCase));
    }

    // Edits between two words, where swapping two neighbouring letters is one edit.
    private static int Distance(string first, string second)
    {
        var a = first.ToUpperInvariant();
        var b = second.Shortened().ToUpperInvariant();
        var d = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    d[i, j] = i + j;
                    continue;
                }
                var byDroppingOrAdding = Math.Min(d[i - 1, j], d[i, j - 1]) + 1;
                var byReplacing = d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                d[i, j] = Math.Min(byDroppingOrAdding, byReplacing);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
                }
            }
        }
        return d[a.Length, b.Length];
    }
}
