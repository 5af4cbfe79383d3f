using System.Text.RegularExpressions;

namespace Mms.Harness;

/// <summary>Finds the header, the rows and the zones of a table among titles, comments and blank lines.</summary>
internal sealed partial class TableReader(string path, string knownColumn)
{
    private const int MostColumns = 1000;
    private const int LongestLine = 100_000;

    private readonly List<Table> zones = [];
    private readonly List<string> preamble = [];
    private string[]? columns;
    private string? variables;
    private string? zone;
    private bool startsZone = true;
    private (int Line, string Text)? interruption;
    private char separator;

    /// <summary>A table for each zone. The name of one column helps to tell the header from a title.</summary>
    public static List<Table> Read(string path, string knownColumn) =>
        new TableReader(path, knownColumn).Parse(Files.ReadText(path, Limits.DataBytes));

    public List<Table> Parse(string text)
    {
        Limits.RequireMemory(24.0 * text.Length, $"{path}: the table");
        var lines = text.Split('\n');
        Limits.Require(lines.Max(line => line.Length), LongestLine, $"{path}: characters on one line");
        separator = Cells.Separator([.. lines.Where(line => !IsComment(line) && line.Any(char.IsAsciiDigit)).Select(WithoutRemark)]);
        foreach (var (index, line) in lines.Index().Where(line => !Rule().IsMatch(line.Item)))
        {
            Take(index + 1, line);
        }
        RequireOneDecimalMark();
        return zones.Count > 0
            ? zones
            : throw new InputException(
                $"{path}: no rows of numbers were found{(preamble.Count > 0 ? " under a header that fits them" : "")}");
    }

    private static bool IsComment(string line) =>
        line.AsSpan().TrimStart() is ['#' or '%' or '!', ..] or ['/', '/', ..] or ['"', '#', ' ', ..] && !SpreadsheetError().IsMatch(line);

    private static string WithoutRemark(string line) => line.AsSpan().ContainsAny('#', '!') ? Remark().Replace(line, "") : line;

    private void Take(int number, string line)
    {
        var cells = IsComment(line) ? [] : Cells.Split(WithoutRemark(line), separator);
        Limits.Require(cells.Length, MostColumns, $"{path}:{number}: columns");
        var numbers = Cells.NumbersIn(cells);
        if (numbers < cells.Length && TakeTecplot(number, line))
        {
            return;
        }
        // Under the header, one number makes a row of data, so that a damaged row is refused and not passed over.
        if (columns is not null
            ? numbers > 0 && (cells.Length == columns.Length || 2 * numbers >= cells.Length)
            : numbers > 0 && FindHeader(cells, numbers))
        {
            AddRow(number, cells);
        }
        else if (columns is null)
        {
            preamble.Add(line);
        }
        else if (cells.Length > 0)
        {
            interruption ??= (number, line);
        }
    }

    private bool TakeTecplot(int number, string line)
    {
        if (Variables().Match(line) is { Success: true } names)
        {
            (variables, columns) = (names.Groups[1].Value, null);
        }
        else if (Zone().IsMatch(line))
        {
            (zone, startsZone, interruption) =
                (ZoneTitle().Match(line) is { Success: true } title ? title.Groups[1].Value.Trim() : $"{zones.Count + 1}", true, null);
        }
        else if (variables is not null && columns is null && zone is null && line.TrimStart().StartsWith('"'))
        {
            variables += " " + line;
        }
        else if (!(zone is not null && startsZone && line.Contains('=')))
        {
            return false;
        }
        return BlockPacking().IsMatch(line)
            ? throw new InputException($"{path}:{number}: Tecplot's block packing is not read; write one point on a line")
            : true;
    }

    private bool FindHeader(string[] row, int numbers)
    {
        if (variables is not null)
        {
            columns = [.. VariableName().Matches(variables).Select(match => match.Groups[1].Value.Trim())];
            return true;
        }
        var candidates = preamble.TakeLast(50).Reverse().SelectMany(Readings)
            .Where(names => names.Length > 1 && 2 * Cells.NumbersIn(names) <= names.Length).ToList();
        bool Knows(string[] names) => Table.IndexOf(names, knownColumn) >= 0;
        bool Fits(string[] names) => names.Length == row.Length || (names.Length + 1 == row.Length && row[0] is "0" or "1")
            || names.Length - names.Count(Table.IsOrderColumn) == row.Length;
        var isAllNumbers = numbers == row.Count(cell => cell.Length > 0) && numbers > 1;
        columns = Knows(row) && !isAllNumbers ? null
            : candidates.Find(names => Knows(names) && Fits(names))
            ?? (isAllNumbers ? candidates.Find(Knows) ?? candidates.Find(Fits) ?? [.. row.Select((_, i) => (i + 1).Show())] : null);
        columns = columns is not null && columns.Length + 1 == row.Length && row[0] is "0" or "1" && Fits(columns)
            ? ["", .. columns]
            : columns;
        return columns is not null;
    }

    // A header may be commented out, may have another separator than the rows, and may have spaces inside its names.
    private IEnumerable<string[]> Readings(string line)
    {
        var text = IsComment(line) ? line.TrimStart().TrimStart('#', '%', '!', '/') : line;
        return [.. Cells.Separators.Prepend(separator).Select(other => Cells.Split(text, other)), Gap().Split(text.Trim())];
    }

    private void AddRow(int number, string[] cells)
    {
        if (interruption is var (line, text) && !startsZone && !Readings(text).Any(names => names.SequenceEqual(columns!)))
        {
            throw new InputException(
                $"{path}:{line}: '{text.Trim().Shortened()}' interrupts the table; put each table in its own file, or start the line with '#'");
        }
        if (startsZone)
        {
            zones.Add(new(path, zone, columns!, []));
        }
        (startsZone, interruption) = (false, null);
        zones[^1].Rows.Add(new(number, cells.Length == columns!.Length ? cells : Padded(number, cells, columns)));
    }

    private string[] Padded(int number, string[] cells, string[] names)
    {
        var (missing, next) = (names.Length - cells.Length, 0);
        return missing > 0 && separator != ' ' ? [.. cells, .. Enumerable.Repeat("", missing)]
            : missing == names.Count(Table.IsOrderColumn) ? Array.ConvertAll(names, name => Table.IsOrderColumn(name) ? "" : cells[next++])
            : throw new InputException($"{path}:{number}: the row has {cells.Length} cells and the header has {names.Length}"
                + (separator == ',' ? "; commas cannot be both decimal marks and separators, so separate with semicolons" : ""));
    }

    private void RequireOneDecimalMark()
    {
        (int Line, string Text)? FirstWith(char mark) => zones.SelectMany(table => table.Rows)
            .SelectMany(row => row.Cells.Where(cell => cell.Contains(mark) && Numbers.TryParse(cell, out _))
                .Select(cell => ((int, string)?)(row.Line, cell))).FirstOrDefault();
        if (FirstWith(',') is { } comma && FirstWith('.') is { } point)
        {
            throw new InputException($"{path}:{Math.Max(comma.Line, point.Line)}: the decimal mark is ambiguous: line {comma.Line} has '{comma.Text.Shortened()}' and line {point.Line} has "
                + $"'{point.Text.Shortened()}'; use one mark, and no thousands separators");
        }
    }

    [GeneratedRegex(@"^[-=+|:;,""_\s]*$")]
    private static partial Regex Rule();

    [GeneratedRegex(@"^\s*#(N/A|NAME\?|(DIV/0|VALUE|NUM|REF|NULL|WERT|ZAHL)!)")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"\s[#!].*$")]
    private static partial Regex Remark();

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex Gap();

    [GeneratedRegex(@"^\s*variables\s*=(.*)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Variables();

    [GeneratedRegex(@"""(?<1>[^""]*)""|'(?<1>[^']*)'|(?<1>[^\s,]+)")]
    private static partial Regex VariableName();

    [GeneratedRegex(@"^\s*zone(\s*$|[\s,]+\w+\s*=)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Zone();

    [GeneratedRegex(@"\bt\s*=\s*(?:""(?<1>[^""]*)""|'(?<1>[^']*)'|(?<1>[^\s,]+))", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ZoneTitle();

    [GeneratedRegex(@"\b(f|datapacking)\s*=\s*block", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BlockPacking();
}
