using System.Text;

namespace Mms.Harness.Formats;

/// <summary>
/// Splits lines into cells, and finds out what separates them. A space stands for any run of white space.
/// </summary>
internal static class Cells
{
    public static readonly char[] Separators = [';', '\t', '|', ',', ' '];

    /// <summary>The separator that leaves the most numbers and the least else.</summary>
    public static char Separator(IReadOnlyList<string> lines) => Separators.MaxBy(separator =>
        lines.Take(50).Concat(lines.TakeLast(50))
            .Select(line => Split(line, separator))
            .Where(cells => cells.Length > 1)
            .Sum(cells => Math.Max(0, 3 * NumeralsIn(cells) - cells.Count(cell => cell.Length > 0))));

    public static int NumbersIn(string[] cells) => cells.Count(cell => Numbers.TryParse(cell, out _));

    public static string[] Split(string line, char separator)
    {
        line = separator == '|' ? line.Trim().Trim('|') : line;
        var cells = line.Contains('"') ? Quoted(line, separator)
            : separator == ' ' ? line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            : line.Split(separator, StringSplitOptions.TrimEntries);
        return cells is [.., ""] ? cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)] : cells;
    }

    // A number with thousands separators must stay whole, to be refused for what it is.
    private static int NumeralsIn(string[] cells) =>
        cells.Count(cell => Numbers.TryParse(cell, out _) || Numbers.IsGrouped(cell));

    private static string[] Quoted(string line, char separator)
    {
        var (cells, cell, isQuoted) = (new List<string>(), new StringBuilder(), false);
        for (var i = 0; i <= line.Length; i++)
        {
            if (i == line.Length
                || (!isQuoted && (separator == ' ' ? char.IsWhiteSpace(line[i]) : line[i] == separator)))
            {
                cells.Add(cell.ToString().Trim());
                cell.Clear();
            }
            else if (line[i] != '"' || (isQuoted && line.AsSpan(i).StartsWith("\"\"") && ++i > 0))
            {
                cell.Append(line[i]);
            }
            else
            {
                isQuoted = !isQuoted;
            }
        }
        return [.. cells.Where(text => separator != ' ' || text.Length > 0)];
    }
}
