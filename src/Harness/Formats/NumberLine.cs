namespace Mms.Harness.Formats;

/// <summary>A line of finite numbers between spaces.</summary>
internal sealed record NumberLine(string Place, int Line, double[] Values)
{
    /// <summary>The lines of a text that are not blank once their comments are gone.</summary>
    public static IEnumerable<NumberLine> All(
        string path, string text, char comment, Func<string, string[]>? split = null)
    {
        using var reader = new StringReader(text);
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            var content = line.Split(comment, 2)[0];
            var words = split?.Invoke(content) ?? content.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words.Length > 0)
            {
                var place = $"{path}:{number}";
                yield return new(place, number, Array.ConvertAll(words, word => Finite(word, place)));
            }
        }
    }

    private static double Finite(string word, string place)
    {
        if (Numbers.TryParseFinite(word, out var value))
        {
            return value;
        }
        var needed = word.Contains(',') ? "a finite number with a decimal point" : "a finite number";
        throw new InputException($"{place}: {needed} is needed, not '{word.Shortened()}'");
    }
}
