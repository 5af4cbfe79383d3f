using Mms.Harness.Formats;

namespace Mms.Harness.Convergence;

/// <summary>One column of errors from a user's table, coarsest first.</summary>
internal sealed record ErrorSeries(string? Zone, string Name, IReadOnlyList<ErrorSample> Samples)
{
    public const string FloorSuffix = "-floor";

    public string Title => Zone is null ? Name : $"{Zone}: {Name}";

    /// <summary>
    /// The chosen columns, or else all that can be errors; <paramref name="passOver"/> hears of the rest. The floor is
    /// a number or a column, and by default the column "NAME-floor" if there is one.
    /// </summary>
    public static List<ErrorSeries> Read(
        string path, StepColumn step, IReadOnlyList<string> chosen, string? floor, Action<string> passOver)
    {
        var series = new List<ErrorSeries>();
        foreach (var grids in step.Read(path))
        {
            var table = grids.Table;
            int? floorColumn = floor is null || Numbers.TryParse(floor, out _) ? null : table.Need(floor);
            var others = Enumerable.Range(0, table.Columns.Length)
                .Where(i => i != table.Need(step.Name) && i != floorColumn).ToList();
            var judged = chosen.Count > 0
                ? [.. chosen.Select(table.Need)]
                : others.FindAll(i => ErrorColumns.HoldsErrors(table, i));
            if (judged.Count == 0)
            {
                throw new InputException(
                    $"{path}:{table.Rows.Min(row => row.Line)}: no column of errors was found; name one with --value");
            }
            foreach (var column in others.Except(chosen.Count > 0 ? others : judged))
            {
                passOver(table.NameOf(column));
            }
            series.AddRange(judged.Select(column => Of(grids, column, FloorsOf(table, column, floor))));
        }
        return series;
    }

    private static ErrorSeries Of(GridTable grids, int column, double[]? floors)
    {
        var errors = grids.Table.Values(column, error => !(error < 0), "an error, which cannot be negative");
        var samples = grids.Steps.Select((h, i) => new ErrorSample(h, errors[i], floors?[i]));
        return new(grids.Table.Zone, grids.Table.NameOf(column), [.. samples]);
    }

    private static double[]? FloorsOf(Table table, int column, string? floor)
    {
        static bool IsFloor(double value) => value >= 0 && double.IsFinite(value);
        if (floor is not null && Numbers.TryParse(floor, out var constant))
        {
            return IsFloor(constant)
                ? Vectors.Of(table.Rows.Count, _ => constant)
                : throw new InputException($"the floor must be finite and not negative, and is {floor}");
        }
        return table.Find(floor ?? table.Columns[column] + FloorSuffix) is { } given
            ? table.Values(given, IsFloor, "a round-off floor")
            : null;
    }
}
