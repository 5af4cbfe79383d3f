namespace Mms.Harness.Formats;

internal static class TextTable
{
    /// <summary>Rows of cells in columns, two spaces apart, each line ended.</summary>
    public static string Aligned(IReadOnlyList<string[]> rows)
    {
        var columns = Enumerable.Range(0, rows[0].Length);
        var widths = columns.Select(column => rows.Max(row => row[column].Length)).ToList();
        string Padded(string cell, int column) => cell.PadRight(widths[column]);
        string Line(string[] row) => string.Join("  ", row.Select(Padded)).TrimEnd() + "\n";
        return string.Concat(rows.Select(Line));
    }
}
