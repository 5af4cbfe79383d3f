namespace Mms.Harness.Formats;

/// <summary>Reads a file of tables, plain or Tecplot's.</summary>
internal static class TableFile
{
    public const int MostColumns = 1000;

    private const int LongestLine = 100_000;
    private const double BytesPerCharacter = 24;

    /// <summary>A table for each zone or block. The name of one column helps to tell a header from a title.</summary>
    public static List<Table> Read(string path, string knownColumn) =>
        Parse(Files.ReadText(path, Limits.DataBytes), path, knownColumn);

    public static List<Table> Parse(string text, string path, string knownColumn)
    {
        Limits.RequireMemory(BytesPerCharacter * text.Length, $"{path}: the table");
        var lines = text.Split('\n');
        if (TecplotReader.Recognizes(lines))
        {
            return new TecplotReader(path, lines).Read();
        }
        Limits.Require(lines.Max(line => line.Length), LongestLine, $"{path}: characters on one line");
        var tables = new TableReader(path, lines, knownColumn).Read();
        RequireOneDecimalMark(tables, path);
        return tables;
    }

    private static void RequireOneDecimalMark(List<Table> tables, string path)
    {
        IEnumerable<(int Line, string Text)> NumbersWith(char mark) =>
            from table in tables
            from row in table.Rows
            from cell in row.Cells
            where cell.Contains(mark) && Numbers.TryParse(cell, out _)
            select (row.Line, cell.Shortened());

        foreach (var (comma, point) in NumbersWith(',').Zip(NumbersWith('.')))
        {
            throw new InputException($"{path}:{Math.Max(comma.Line, point.Line)}: the decimal mark is ambiguous: "
                + $"line {comma.Line} has '{comma.Text}' and line {point.Line} has '{point.Text}'; "
                + "use one mark, and no thousands separators");
        }
    }
}
