using System.Text.RegularExpressions;

namespace Mms.Harness;

internal sealed record TableRow(int Line, string[] Cells);

/// <summary>
/// Named columns from a text file, or from one Tecplot zone of it. A cell becomes a number only when its column is asked for.
/// </summary>
internal sealed partial record Table(string Path, string? Zone, string[] Columns, List<TableRow> Rows)
{
    /// <summary>Whether a column holds observed orders, which the first row lacks.</summary>
    public static bool IsOrderColumn(string name) => OrderWord().IsMatch(name);

    /// <summary>The column of this name, in any case, with or without a unit or a definition after it, as in "h [m]" and "h=1/N".</summary>
    public static int IndexOf(string[] columns, string name)
    {
        Func<string, bool>[] tests =
        [
            column => column == name,
            column => column.Equals(name, StringComparison.OrdinalIgnoreCase),
            column => column.Split('=', '[', '(')[0].Trim().Equals(name, StringComparison.OrdinalIgnoreCase),
        ];
        return tests.Select(test => Array.FindIndex(columns, column => test(column))).FirstOrDefault(index => index >= 0, -1);
    }

    public int? Find(string name) => IndexOf(Columns, name) switch
    {
        < 0 => null,
        var index when Columns.Count(column => column == Columns[index]) > 1 =>
            throw new InputException($"{Path}: two columns are named '{name}'"),
        var index => index,
    };

    public int Need(string name) => Find(name) ?? throw new InputException(Columns[0] == "1"
        ? $"{Path}: there is no column '{name}': no line above the numbers names their {Columns.Length} columns, so these are called 1, 2 and so on"
        : $"{Path}: there is no column '{name}'; it has {Columns.Where(column => column.Length > 0).Listed().Shortened(300)}");

    public bool HasNumbers(int column) =>
        Rows.Exists(row => Numbers.TryParse(row.Cells[column], out _) || row.Cells[column].StartsWith("**", StringComparison.Ordinal));

    public double[] Values(int column) =>
        [.. Rows.Select(row =>
            Numbers.TryParse(row.Cells[column], out var value) ? value : throw Fault(row, column, row.Cells[column] switch
        {
            "" => "the cell is empty",
            ['*', '*', ..] => "the number did not fit its Fortran format",
            var text => $"'{text.Shortened()}' is not a number",
        }))];

    public double[] Values(int column, Func<double, bool> isAllowed, string needed)
    {
        var values = Values(column);
        return Array.FindIndex(values, value => !isAllowed(value)) is >= 0 and var bad
            ? throw Fault(Rows[bad], column, $"{values[bad].Show()} is not {needed}")
            : values;
    }

    public InputException Fault(TableRow row, int column, string message) =>
        new($"{Path}:{row.Line}: column '{Columns[column].Shortened()}': {message}");

    [GeneratedRegex("(?<![a-z])(order|rate|eoc|slope|ratio)s?(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OrderWord();
}
