using System.Text.RegularExpressions;

namespace Mms.Harness.Formats;

/// <summary>A row, with the line that it starts on. Blank lines or a repeated header start a new block.</summary>
internal sealed record TableRow(int Line, string[] Cells, int Block = 0);

/// <summary>
/// Named columns from a text file, or from one zone of it. A cell becomes a number only when its column is asked for.
/// </summary>
internal sealed partial record Table(string Path, string? Zone, string[] Columns, List<TableRow> Rows)
{
    /// <summary>The variables of a Tecplot zone that live in its cells, with the centres of those.</summary>
    public Table? AtCells { get; init; }

    /// <summary>A column's name without a unit or a definition after it, as in "h [m]" and "h=1/N".</summary>
    public static string BareName(string column) => Suffix().Replace(column, "").Trim();

    /// <summary>Whether a name is that of observed orders, which the first row lacks.</summary>
    public static bool IsOrderColumn(string name) => OrderWord().IsMatch(name);

    /// <summary>The column of this name, in any case, with or without its unit; or −1.</summary>
    public static int IndexOf(string[] columns, string name)
    {
        Predicate<string>[] tests =
        [
            column => column == name,
            column => column.Equals(name, StringComparison.OrdinalIgnoreCase),
            column => BareName(column).Equals(name, StringComparison.OrdinalIgnoreCase),
        ];
        return tests.Select(test => Array.FindIndex(columns, test)).FirstOrDefault(index => index >= 0, -1);
    }

    public int? Find(string name)
    {
        var index = IndexOf(Columns, name);
        if (index >= 0 && Columns.Count(column => column == Columns[index]) > 1)
        {
            throw new InputException($"{Path}: two columns are named '{name}'");
        }
        return index >= 0 ? index : null;
    }

    public int Need(string name)
    {
        if (Find(name) is { } index)
        {
            return index;
        }
        var known = Columns[0] == "1"
            ? $": no line above the numbers names their {Columns.Length} columns, so these are called 1, 2 and so on"
            : $"; it has {Columns.Where(column => column.Length > 0).Listed().Shortened(300)}";
        throw new InputException($"{Path}: there is no column '{name}'{known}");
    }

    public string NameOf(int column) => Columns[column].Length > 0 ? Columns[column] : $"column {column + 1}";

    public double[] Values(int column) => [.. Rows.Select(row => Value(row, column))];

    public double[] Values(int column, Func<double, bool> isAllowed, string needed)
    {
        var values = Values(column);
        var bad = Array.FindIndex(values, value => !isAllowed(value));
        return bad < 0 ? values : throw Fault(Rows[bad], column, $"{values[bad].Show()} is not {needed}");
    }

    public InputException Fault(TableRow row, int column, string message) =>
        new($"{Path}:{row.Line}: column '{NameOf(column).Shortened()}': {message}");

    private double Value(TableRow row, int column)
    {
        if (Numbers.TryParse(row.Cells[column], out var value))
        {
            return value;
        }
        throw Fault(row, column, row.Cells[column] switch
        {
            "" => "the cell is empty",
            ['*', '*', ..] => "the number did not fit its Fortran format",
            var text when Numbers.IsGrouped(text) =>
                $"'{text.Shortened()}' has thousands separators; save the numbers without them",
            var text => $"'{text.Shortened()}' is not a number",
        });
    }

    // H(div) and its like are norms, not H with a unit.
    [GeneratedRegex(@"(=|\[|\((?!\s*(div|curl|grad|rot|omega|Ω)\b)).*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Suffix();

    [GeneratedRegex("(?<![a-z])(order|rate|eoc|slope|ratio)s?(?![a-z])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OrderWord();
}
