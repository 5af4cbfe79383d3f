namespace Mms.Harness.Formats;

/// <summary>One series of grids: its rows from coarse to fine, and their steps.</summary>
internal sealed record GridTable(Table Table, double[] Steps);

/// <summary>
/// The column that tells a table's grids apart: their steps, or their counts of cells in some dimension.
/// </summary>
internal sealed record StepColumn(string Name, int? Dimension)
{
    private const int MostRows = 1000;
    private const double SameStep = 1e-12;

    public List<GridTable> Read(string path)
    {
        var tables = TableFile.Read(path, Name).SelectMany(ByBlocksIfGridsRepeat).ToList();
        return [.. tables.Select((table, i) =>
            Sorted(tables.Count > 1 ? table with { Zone = table.Zone ?? $"block {i + 1}" } : table))];
    }

    // Blank lines may only be spacing. Where the same grids come again after them, they part two series.
    private IEnumerable<Table> ByBlocksIfGridsRepeat(Table table)
    {
        Limits.Require(table.Rows.Count, MostRows, $"{table.Path}: rows of grids");
        if (table.AtCells is not null)
        {
            throw new InputException(
                $"{table.Path}: a zone has values in cells, and a table of grids needs them at its points");
        }
        var blocks = table.Rows.GroupBy(row => row.Block).Select(rows => table with { Rows = [.. rows] }).ToList();
        var repeats = StepsOf(table).Distinct().Count() < table.Rows.Count;
        return repeats && blocks.TrueForAll(block => block.Rows.Count > 1) ? blocks : [table];
    }

    private double[] StepsOf(Table table)
    {
        var values = table.Values(
            ColumnOf(table),
            value => value is >= 1e-100 and <= 1e100,
            "a positive number within the limits of 1e-100 and 1e100");
        return Dimension is { } d ? Array.ConvertAll(values, cells => Math.Pow(cells, -1.0 / d)) : values;
    }

    private int ColumnOf(Table table)
    {
        try
        {
            return table.Need(Name);
        }
        catch (InputException fault)
        {
            throw new InputException(
                $"{fault.Message}. Name steps with --step, or counts of cells with --cells and --dimension");
        }
    }

    private GridTable Sorted(Table table)
    {
        var grids = StepsOf(table).Zip(table.Rows, (step, row) => (Step: step, Row: row))
            .OrderByDescending(grid => grid.Step).ToList();
        foreach (var (coarse, fine) in grids.Zip(grids.Skip(1)))
        {
            if (coarse.Step <= fine.Step * (1 + SameStep))
            {
                throw table.Fault(fine.Row, ColumnOf(table), $"this is the same grid as on line {coarse.Row.Line}");
            }
        }
        return new(table with { Rows = grids.ConvertAll(grid => grid.Row) }, [.. grids.Select(grid => grid.Step)]);
    }
}
