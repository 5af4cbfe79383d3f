using System.Text.RegularExpressions;

namespace Mms.Harness.Formats;

/// <summary>The words of a Tecplot text file. Spaces, commas and the ends of lines all separate them alike.</summary>
internal sealed partial class TecplotTokens
{
    private const long MostValues = 5L * Limits.Nodes;

    private readonly string path;
    private readonly List<Token> tokens = [];
    private int next;

    /// <summary>The lines before <paramref name="start"/> are titles.</summary>
    public TecplotTokens(string path, string[] lines, int start)
    {
        this.path = path;
        foreach (var (index, line) in lines.Index().Skip(start).Where(line => !new TableLine(0, line.Item).IsComment))
        {
            var text = new TableLine(0, line).WithoutRemark;
            Add(line.Contains('"') ? line : text, index + 1);
        }
    }

    public bool IsAtEnd => next == tokens.Count;

    public Token Current => IsAtEnd ? new("", tokens.Count > 0 ? tokens[^1].Line : 1) : tokens[next];

    /// <summary>Whether the next words are a name and '='.</summary>
    public bool IsAtSetting =>
        next + 1 < tokens.Count && !Current.IsQuoted && tokens[next + 1] is { Text: "=", IsQuoted: false };

    public Token Take() =>
        IsAtEnd ? throw Fault("the file is truncated: it ends in the middle of a record") : tokens[next++];

    public bool TryTake(string word)
    {
        var isThere = Current.Is(word);
        next += isThere ? 1 : 0;
        return isThere;
    }

    public InputException Fault(string message, int? line = null) => new($"{path}:{line ?? Current.Line}: {message}");

    private void Add(string line, int number)
    {
        foreach (var match in Word().EnumerateMatches(line))
        {
            var word = line.Substring(match.Index, match.Length);
            if (word is ['"', .., '"'] or ['\'', .., '\''])
            {
                var text = word[1..^1].Replace("\\\"", "\"", StringComparison.Ordinal).Trim();
                tokens.Add(new(text, number, IsQuoted: true));
            }
            else if (word.Contains('*') && word.Split('*') is [var times, [_, ..] value]
                && int.TryParse(times, out var count) && count > 0)
            {
                // 3*0.5 is 0.5 three times.
                var limit = Math.Min(MostValues, tokens.Count + 1_000_000);
                Limits.Require((double)tokens.Count + count, limit, $"{path}:{number}: values");
                tokens.AddRange(Enumerable.Repeat(new Token(value, number), count));
            }
            else
            {
                tokens.Add(new(word, number));
            }
        }
    }

    // A text in quotes, a list in brackets, '=', or a bare word, which may end in a unit.
    [GeneratedRegex(@"""(\\""|[^""])*""|'[^']*'|\([^)]*\)|\[[^\]]*\]|=|[^\s,=""]+", RegexOptions.NonBacktracking)]
    private static partial Regex Word();

    public readonly record struct Token(string Text, int Line, bool IsQuoted = false)
    {
        public bool Is(string word) => !IsQuoted && Text.Equals(word, StringComparison.OrdinalIgnoreCase);
    }
}
