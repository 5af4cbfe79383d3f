using Mms.Harness.Formats;

namespace Mms.Harness.Baselines;

/// <summary>Writes a run as the readable tables of a baseline file.</summary>
internal static class BaselineWriter
{
    public static string Write(RunResult run) =>
        Header(run) + Section("errors", Errors(run)) + Section("checks", Checks(run))
        + Section("constants", Constants(run)) + Section("floors", Floors(run));

    private static string Section(string name, List<string[]> rows) =>
        rows.Count > 1 ? $"\n[{name}]\n{TextTable.Aligned(rows)}" : "";

    private static string Header(RunResult run) => TextTable.Aligned(
    [
        ["format", Baseline.Format.Show()],
        ["study", Baseline.Plain(run.Study)],
        ["scheme", Baseline.Plain(run.Label)],
        ["problem", Baseline.Plain(run.Setup.Problem)],
        ["grid", Baseline.Plain(run.Setup.Grid)],
    ]);

    private static List<string[]> Errors(RunResult run)
    {
        var norms = run.Levels[0].Errors.Keys.ToList();
        string[] Row(LevelResult level) =>
        [
            .. Counts(level),
            level.H.Show("G9"),
            level.Unknowns.Show(),
            .. norms.Select(norm => level.Errors.GetValueOrDefault(norm, double.NaN).Scientific(8)),
        ];
        return [[.. CountNames(run), "h", "unknowns", .. norms.Select(Baseline.Column)], .. run.Levels.Select(Row)];
    }

    private static List<string[]> Floors(RunResult run)
    {
        var norms = run.Levels[0].Errors.Keys.ToList();
        string[] Row(LevelResult level) =>
            [.. Counts(level), .. norms.Select(norm => level.Floors.GetValueOrDefault(norm).Scientific(1))];
        return [[.. CountNames(run), .. norms.Select(Baseline.Column)], .. run.Levels.Select(Row)];
    }

    private static List<string[]> Checks(RunResult run) =>
        [["verdict", "check"], .. run.Checks.Select(check => new[] { check.Outcome, Baseline.Plain(check.Title) })];

    private static List<string[]> Constants(RunResult run)
    {
        List<string[]> rows = [["cells", "value", "floor", "constant"]];
        foreach (var check in run.Checks.Concat(run.Measurements).Where(check => check.IsConstant is true))
        {
            foreach (var level in check.Levels)
            {
                if (level is { Cells: not null, Measured: { } value })
                {
                    var floor = level.Floor ?? 0;
                    rows.Add([level.Counts, value.Scientific(7), floor.Scientific(1), Baseline.Plain(check.Title)]);
                }
            }
        }
        return rows;
    }

    private static string[] CountNames(RunResult run) => run.Levels[0].Steps is null ? ["cells"] : ["cells", "steps"];

    private static string[] Counts(LevelResult level) =>
        level.Steps is { } steps ? [level.Cells.Show(), steps.Show()] : [level.Cells.Show()];
}
