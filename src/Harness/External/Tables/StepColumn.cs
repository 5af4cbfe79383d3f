namespace Mms.Harness;

/// <summary>The column that tells a table's grids apart: their steps, or their total counts of cells in a stated dimension.</summary>
internal sealed record StepColumn(string Name, int? Dimension)
{
    private const int MostRows = 1000;

    /// <summary>Each zone with its rows from coarse to fine, and their steps.</summary>
    public IEnumerable<(Table Table, double[] Steps)> Read(string path) => TableReader.Read(path, Name).Select(table =>
    {
        Limits.Require(table.Rows.Count, MostRows, $"{path}: rows of grids");
        int column;
        try
        {
            column = table.Need(Name);
        }
        catch (InputException fault)
        {
            throw new InputException($"{fault.Message}. Name steps with --step, or counts of cells with --cells and --dimension");
        }
        var steps = Array.ConvertAll(table.Values(column, value => value is >= 1e-100 and <= 1e100,
            "a positive number within the limits of 1e-100 and 1e100"), value => Dimension is { } d ? Math.Pow(value, -1.0 / d) : value);
        var order = Enumerable.Range(0, steps.Length).OrderByDescending(i => steps[i]).ToList();
        foreach (var (first, second) in order.Zip(order.Skip(1)).Where(pair => steps[pair.First] <= steps[pair.Second] * (1 + 1e-12)))
        {
            throw table.Fault(table.Rows[second], column, $"this is the same grid as on line {table.Rows[first].Line}");
        }
        return (table with { Rows = order.ConvertAll(i => table.Rows[i]) }, order.Select(i => steps[i]).ToArray());
    });
}
