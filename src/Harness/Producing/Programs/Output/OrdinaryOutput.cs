using Mms.Harness.Formats;

namespace Mms.Harness.Producing;

/// <summary>The output of a solver of ordinary equations: a column for each field, and perhaps one of times.</summary>
internal static class OrdinaryOutput
{
    public static SolverOutput Read(string path, Reading reading)
    {
        var names = reading.Problem.Fields.Select((_, field) => reading.NamesOf(field)[0].Name).ToList();
        var table = OneColumn(path) ?? TableFile.Read(path, names[0])[^1];
        var columns = names.ConvertAll(table.Need);
        var times = new[] { table.Find("t"), table.Find("time") }.OfType<int>().Except(columns).ToList();
        if (times is [var time, ..] && reading.Solver.Time is { } span)
        {
            table = FinalTime.Rows(table, time, span, reading.Level.Steps, reading.Warnings);
        }
        else if (table.Rows.Count > 1)
        {
            reading.Warnings.Add("The solver's output has no column t, so its last row is taken for the final time.");
        }
        var last = table with { Rows = [table.Rows[^1]] };
        WrittenField Field(int column, int field)
        {
            var values = last.Values(column, double.IsFinite, "finite");
            var exact = reading.Exact(field, default);
            var precision = ColumnPrecision.Of([last.Rows[0].Cells[column]], values, ColumnPrecision.IsRound(exact));
            var onePoint = new Support(Grid: null, Count: 1, Volume: 1);
            var sample = new Sample(default, Weight: 1, values[0], exact);
            return new(onePoint, Math.Abs(values[0]), precision, new(Count: 1, sink => sink.Add(sample)));
        }
        return new([.. columns.Select(Field)]);
    }

    // Elsewhere a lone word is a title, and no header.
    private static Table? OneColumn(string path)
    {
        var lines = Files.ReadText(path, Limits.DataBytes).Split('\n')
            .Select((line, index) => new TableRow(index + 1, [line.Trim().TrimStart('#', '%', ' ').Trim('"')]))
            .Where(row => row.Cells[0].Length > 0)
            .ToList();
        var isOneColumn = lines is [var header, _, ..] && Tokenizer.IsName(header.Cells[0])
            && lines.Skip(1).All(row => Numbers.TryParse(row.Cells[0], out _));
        return isOneColumn ? new(path, null, lines[0].Cells, lines[1..]) : null;
    }
}
