namespace Mms.Harness.Formats;

/// <summary>
/// Reads plain tables. Titles may stand above the first header. From there on each line is a row, a header or a
/// comment, or else it is refused: no row is passed over.
/// </summary>
internal sealed class TableReader
{
    private const int MostTitles = 50;
    private const int BlanksBetweenBlocks = 2;

    private readonly string path;
    private readonly string knownColumn;
    private readonly TableLine[] lines;
    private readonly char separator;
    private readonly List<Table> tables = [];

    // The lines since the last row.
    private readonly List<TableLine> above = [];
    private int block;

    public TableReader(string path, string[] text, string knownColumn)
    {
        this.path = path;
        this.knownColumn = knownColumn;
        lines = [.. text.Select((line, index) => new TableLine(index + 1, line))];
        var withDigits = lines.Where(line => !line.IsComment && line.Text.Any(char.IsAsciiDigit));
        separator = Cells.Separator([.. withDigits.Select(line => line.WithoutRemark)]);
    }

    public List<Table> Read()
    {
        foreach (var line in lines)
        {
            Take(line);
        }
        if (tables.Count == 0)
        {
            var hasText = above.Exists(line => !line.IsBlank);
            throw new InputException(
                $"{path}: no rows of numbers were found{(hasText ? " under a header that fits them" : "")}");
        }
        RequireNothingBetween(above, tables[^1].Columns);
        return tables;
    }

    private string[] CellsOf(TableLine line)
    {
        var cells = line.IsComment || line.IsBlank ? [] : Cells.Split(line.WithoutRemark, separator);
        Limits.Require(cells.Length, TableFile.MostColumns, $"{path}:{line.Number}: columns");
        return cells;
    }

    private void Take(TableLine line)
    {
        var cells = CellsOf(line);
        var isRow = Cells.NumbersIn(cells) > 0
            && (AreAllNumbers(cells) || (!Knows(cells) && line.ZoneTitle is null))
            && (tables.Count > 0 || StartFirstTable(cells));
        if (!isRow)
        {
            above.Add(line);
            return;
        }
        if (above.Count > 0)
        {
            PassTheGap(cells);
        }
        tables[^1].Rows.Add(new(line.Number, Filled(line, cells, tables[^1].Columns), block));
    }

    private static bool AreAllNumbers(string[] cells) =>
        cells.Length > 1 && Cells.NumbersIn(cells) == cells.Count(cell => cell.Length > 0);

    private bool Knows(string[] names) =>
        Table.IndexOf(names, knownColumn) >= 0 && !Numbers.TryParse(knownColumn, out _);

    private static bool HasUnnamedIndex(string[] names, string[] row) =>
        names.Length + 1 == row.Length && row[0] is "0" or "1";

    private bool Fits(string[] names, string[] row)
    {
        var lacksOrders = names.Length - names.Count(Table.IsOrderColumn) == row.Length;
        var known = Table.IndexOf(names, knownColumn);
        var endsEmpty = separator != ' ' && row.Length < names.Length && row.Length > 1
            && known >= 0 && known < row.Length && Numbers.TryParse(row[known], out _);
        return names.Length == row.Length || HasUnnamedIndex(names, row) || lacksOrders || endsEmpty;
    }

    // As deal.II prints them, one heading spans an error and its rates, and the first row has a dash for each rate.
    private static bool SpansRates(string[] names, string[] row) =>
        row[0] != "-" && row.Contains("-") && names.Length == row.Count(cell => cell != "-");

    private static string[] WithRates(string[] names, string[] row)
    {
        var last = -1;
        return Array.ConvertAll(row, cell => cell == "-" ? $"{names[last]} rate" : names[++last]);
    }

    /// <summary>The nearest line above that can be read as the header of this row.</summary>
    private Header? HeaderAbove(Func<string[], bool> serves) => (
        from index in Enumerable.Range(0, above.Count).TakeLast(MostTitles).Reverse()
        from names in above[index].AsHeader(separator)
        where serves(names)
        select new Header(index, names)).FirstOrDefault();

    private bool StartFirstTable(string[] row)
    {
        // No title is cut into the row's cells by a mark, so the first such line is the header, and the rest are rows.
        var first = above.FindIndex(line =>
            separator != ' ' && Knows(CellsOf(line)) && CellsOf(line).Length == row.Length);
        var header = first >= 0
            ? new(first, CellsOf(above[first]))
            : HeaderAbove(names => Knows(names) && Fits(names, row));
        if (header is null && HeaderAbove(names => Knows(names) && SpansRates(names, row)) is { } spanning)
        {
            header = spanning with { Names = WithRates(spanning.Names, row) };
        }
        if (header is null && AreAllNumbers(row))
        {
            header = HeaderAbove(Knows)
                ?? HeaderAbove(names => Fits(names, row) && !Numbers.TryParse(knownColumn, out _))
                ?? new(-1, [.. row.Select((_, i) => (i + 1).Show())]);
        }
        if (header is null)
        {
            return false;
        }
        RequireNoRowAmongTitles(header);
        Start(header, row);
        return true;
    }

    private void RequireNoRowAmongTitles(Header header)
    {
        var known = Table.IndexOf(header.Names, knownColumn);
        foreach (var title in above.Take(header.Index < 0 ? above.Count : header.Index))
        {
            var cells = CellsOf(title);
            var hasStep = known >= 0 && known < cells.Length && Numbers.TryParse(cells[known], out _);
            if (hasStep && cells.Length <= header.Names.Length && (header.Index < 0 || Cells.NumbersIn(cells) > 1))
            {
                throw new InputException($"{path}:{title.Number}: '{title.Text.Trim().Shortened()}' looks like a row, "
                    + "and is no part of the table; mend it, or start the line with '#'");
            }
        }
    }

    private void Start(Header header, string[] row)
    {
        var names = HasUnnamedIndex(header.Names, row) && !Numbers.TryParse(knownColumn, out _)
            ? ["", .. header.Names]
            : header.Names;
        var under = header.Index < 0 ? [] : above[(header.Index + 1)..];
        RequireNothingBetween(under.FindAll(line => !line.IsRule && !CellsOf(line).All(TableLine.IsUnit)), names);
        var zone = above.Select(line => line.ZoneTitle).LastOrDefault(title => title is not null);
        tables.Add(new(path, zone is "" ? (tables.Count + 1).Show() : zone, names, []));
        above.Clear();
    }

    // Between two rows may stand comments, blank lines, and the start of another block.
    private void PassTheGap(string[] row)
    {
        var columns = tables[^1].Columns;
        var header = HeaderAbove(names => Knows(names) && Cells.NumbersIn(names) == 0 && Fits(names, row));
        var isApart = above.Count(line => line.IsBlank) >= BlanksBetweenBlocks
            || above.Exists(line => line.NamesAVariable);
        if (header is not null && above.Exists(line => line.IsBlank) && !IsRepeat(header.Names, columns))
        {
            RequireNothingBetween(above[..header.Index], columns);
            Start(header, row);
            return;
        }
        RequireNothingBetween(above, columns);
        if (above.Exists(line => line.ZoneTitle is not null))
        {
            Start(new(-1, columns), row);
        }
        block += isApart || header is not null ? 1 : 0;
        above.Clear();
    }

    private static bool IsRepeat(string[] names, string[] columns) =>
        names.SequenceEqual(columns.SkipWhile(name => name == "")) || names.SequenceEqual(columns);

    private void RequireNothingBetween(List<TableLine> between, string[] columns)
    {
        bool IsHarmless(TableLine line) => line.IsBlank || line.IsComment || line.ZoneTitle is not null
            || line.AsHeader(separator).Any(names => IsRepeat(names, columns));

        foreach (var line in between.Where(line => !IsHarmless(line)))
        {
            throw new InputException($"{path}:{line.Number}: '{line.Text.Trim().Shortened()}' interrupts the table: "
                + "it is no row of numbers and no header. If it is no level that failed, start the line with '#'");
        }
    }

    private string[] Filled(TableLine line, string[] cells, string[] names)
    {
        var missing = names.Length - cells.Length;
        if (missing == 0)
        {
            return cells;
        }
        if (missing > 0 && separator != ' ')
        {
            return [.. cells, .. Enumerable.Repeat("", missing)];
        }
        if (missing == names.Count(Table.IsOrderColumn))
        {
            var next = 0;
            return Array.ConvertAll(names, name => Table.IsOrderColumn(name) ? "" : cells[next++]);
        }
        var hint = separator == ','
            ? "; commas cannot be both decimal marks and separators, so separate with semicolons"
            : "";
        throw new InputException(
            $"{path}:{line.Number}: the row has {cells.Length} cells and the header has {names.Length}{hint}");
    }

    /// <summary>The names of the columns, and their line among those above a row; −1 if no line has them.</summary>
    private sealed record Header(int Index, string[] Names);
}
