using System.Text.RegularExpressions;

namespace Mms.Harness;

/// <summary>One column of errors from a user's table, coarsest first.</summary>
internal sealed partial record ErrorSeries(string? Zone, string Name, IReadOnlyList<ErrorSample> Samples)
{
    public const string FloorSuffix = "-floor";

    public string Title => Zone is null ? Name : $"{Zone}: {Name}";

    /// <summary>
    /// The chosen columns, or else all that can be errors; <paramref name="passOver"/> hears of the rest. The floor is a number or a
    /// column, and by default the column "NAME-floor" if there is one.
    /// </summary>
    public static List<ErrorSeries> Read(string path, StepColumn step, IReadOnlyList<string> chosen, string? floor, Action<string> passOver)
    {
        var series = new List<ErrorSeries>();
        foreach (var (table, steps) in step.Read(path))
        {
            int? floorColumn = floor is null || Numbers.TryParse(floor, out _) ? null : table.Need(floor);
            var others = Enumerable.Range(0, table.Columns.Length)
                .Where(i => i != table.Need(step.Name) && i != floorColumn && table.Columns[i].Length > 0).ToList();
            var columns = chosen.Count > 0 ? [.. chosen.Select(table.Need)] : others.FindAll(i =>
                table.HasNumbers(i) && !Table.IsOrderColumn(table.Columns[i]) && !NotAnError().IsMatch(table.Columns[i]));
            others.Except(chosen.Count > 0 ? others : columns).ToList().ForEach(i => passOver(table.Columns[i]));
            foreach (var column in columns)
            {
                var errors = table.Values(column, error => !(error < 0), "an error, which cannot be negative");
                var floors = (floorColumn ?? (floor is null ? table.Find(table.Columns[column] + FloorSuffix) : null)) is { } given
                    ? table.Values(given, IsFloor, "a round-off floor")
                    : null;
                series.Add(new(table.Zone, table.Columns[column],
                    [.. steps.Select((h, i) => new ErrorSample(h, errors[i], floors?[i] ?? Constant(floor)))]));
            }
        }
        return series.Count > 0 ? series : throw new InputException($"{path}: no column of errors was found; name one with --value");
    }

    private static bool IsFloor(double value) => value >= 0 && double.IsFinite(value);

    private static double? Constant(string? floor) =>
        floor is null ? null : Numbers.TryParse(floor, out var value) && IsFloor(value) ? value
            : throw new InputException($"the floor must be finite and not negative, and is {floor}");

    [GeneratedRegex(@"^(h|h\^2|d[xyzt]|n[xyzt]?|n?_?(cells?|steps?|dofs?|nodes|points|elements|unknowns)|level|grid|mesh|index|i|#|unnamed: 0|iter(ation)?s?|((cpu|wall|run)[ _-]?)?time|cpu|seconds)\s*([=\[(].*)?$|floor$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NotAnError();
}
