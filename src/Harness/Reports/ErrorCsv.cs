using Mms.Harness.Convergence;
using Mms.Harness.Formats;

namespace Mms.Harness.Reports;

/// <summary>A run's errors as CSV. With the floors beside them, 'mms order' gives the same verdicts on it.</summary>
internal static class ErrorCsv
{
    public static string Write(RunResult run)
    {
        var norms = run.Levels[0].Errors.Keys.ToList();
        var floors = norms.Select(norm => norm + ErrorSeries.FloorSuffix);
        string[] header = ["cells", "h", "unknowns", .. norms, .. floors];
        var rows = run.Levels.Select(level => Values(level, norms).Select(value => value.Show("R")));
        return Line(header.Select(Escape.Csv)) + string.Concat(rows.Select(Line));
    }

    private static double[] Values(LevelResult level, List<string> norms) =>
    [
        level.Cells,
        level.H,
        level.Unknowns,
        .. norms.Select(norm => level.Errors.GetValueOrDefault(norm, double.NaN)),
        .. norms.Select(norm => level.Floors.GetValueOrDefault(norm)),
    ];

    private static string Line(IEnumerable<string> cells) => string.Join(',', cells) + "\n";
}
