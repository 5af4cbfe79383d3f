using System.Text.RegularExpressions;

namespace Mms.Harness;

/// <summary>The numbers and verdicts of one run, as the readable tables that a baseline file holds.</summary>
internal sealed partial class Baseline
{
    public const int Format = 1;

    private const double ErrorTolerance = 1e-6;
    private const double ConstantTolerance = 1e-5;

    public Dictionary<string, string> Header { get; } = [];

    /// <summary>For each level, by its name, the value in each column.</summary>
    public OrderedDictionary<string, OrderedDictionary<string, double>> Levels { get; } = [];

    public OrderedDictionary<string, string> Checks { get; } = [];

    public OrderedDictionary<string, double> Constants { get; } = [];

    /// <summary>Text without the differences that editors make.</summary>
    public static string Plain(string text) => Spaces().Replace(text.Trim(), " ");

    public static string Column(string error) => Plain(error).Replace(' ', '-');

    public static string Write(RunResult run)
    {
        var (errors, hasSteps) = (run.Levels[0].Errors.Keys.ToList(), run.Levels[0].Steps is not null);
        string[][] header = [["format", Format.Show()], ["study", Plain(run.Study)], ["scheme", Plain(run.Label)],
            ["problem", Plain(run.Setup.Problem)], ["grid", Plain(run.Setup.Grid)]];
        var levels = run.Levels.Select(string[] (level) =>
            [level.Cells.Show(), .. hasSteps ? [level.Steps!.Value.Show()] : Array.Empty<string>(), level.H.Show("G9"),
                level.Unknowns.Show(), .. errors.Select(name => level.Errors.GetValueOrDefault(name, double.NaN).Scientific(8))]);
        var constants = ConstantsOf(run)
            .Select(item => new[] { item.Level.Cells!.Value.Show(), item.Level.Measured!.Value.Scientific(7), item.Title }).ToList();
        return TextTable.Aligned(header)
            + "\n[errors]\n" + TextTable.Aligned(
                [["cells", .. hasSteps ? ["steps"] : Array.Empty<string>(), "h", "unknowns", .. errors.Select(Column)], .. levels])
            + "\n[checks]\n"
            + TextTable.Aligned([["verdict", "check"], .. run.Checks.Select(check => new[] { check.Outcome, Plain(check.Title) })])
            + (constants.Count > 0 ? "\n[constants]\n" + TextTable.Aligned([["cells", "value", "constant"], .. constants]) : "");
    }

    public static Baseline Read(string path) => Parse(Files.ReadText(path, Limits.StudyBytes), path);

    public static Baseline Parse(string text, string path)
    {
        var (baseline, section, columns) = (new Baseline(), "", default(string[]));
        foreach (var (index, line) in text.Split('\n').Select(Plain).Index().Where(line => line.Item is not ("" or ['#', ..])))
        {
            try
            {
                if (line is ['[', .., ']'])
                {
                    (section, columns) = (Names.Normal(line), null);
                }
                else if (section.Length > 0 && columns is null)
                {
                    columns = line.Split(' ');
                }
                else
                {
                    baseline.Take(section, columns, line.Split(' '));
                }
            }
            catch (InputException fault)
            {
                throw new InputException($"{path}:{index + 1}: {fault.Message}");
            }
        }
        return baseline.Header.ContainsKey("format") && baseline.Levels.Count > 0 ? baseline
            : throw new InputException(
                $"{path}: this is not a whole baseline: it needs a line 'format {Format}' and a table [errors]; restore it, or delete it and accept anew");
    }

    /// <summary>What moved from this baseline to a run's, beyond the tolerances and the run's round-off floors.</summary>
    public List<string> Differences(Baseline now, RunResult run)
    {
        var differences = new List<string>();
        void Compare<T>(string kind, IDictionary<string, T> before, IDictionary<string, T> after,
            Func<string, T, T, IEnumerable<string>> compare) =>
            differences.AddRange(before.Keys.Union(after.Keys, StringComparer.OrdinalIgnoreCase)
                .SelectMany(key => (Lookup(before, key), Lookup(after, key)) switch
            {
                ([var old], [var current]) => compare(key, old, current),
                ([], _) => [$"{kind}{key} is new"],
                _ => [$"{kind}{key} is gone"],
            }).ToList());
        var floors = ConstantsOf(run).ToDictionary(item => $"{item.Title} on {item.Level.Cells} cells", item => item.Level.Floor ?? 0,
            StringComparer.OrdinalIgnoreCase);
        Compare("the level of ", Levels, now.Levels, (name, old, current) =>
        {
            var level = run.Levels.First(candidate => candidate.Name == name);
            double Floor(string column) =>
                level.Floors.FirstOrDefault(floor => Column(floor.Key).Equals(column, StringComparison.OrdinalIgnoreCase)).Value;
            Compare($"on {name}, ", old, current,
                (column, a, b) => Moved($"{column} on {name}", a, b, column == "unknowns" ? 0 : ErrorTolerance, Floor(column)));
            return [];
        });
        Compare("the check ", Checks, now.Checks, (title, old, current) => old == current ? [] : [$"{title}: {old} → {current}"]);
        Compare("", Constants, now.Constants, (title, old, current) => Moved(title, old, current, ConstantTolerance, floors[title]));
        return differences;
    }

    public static bool Same(double old, double current, double tolerance, double floor) =>
        old.Equals(current) || (double.IsFinite(old - current)
            && Math.Abs(old - current) <= Math.Max(tolerance * Math.Max(Math.Abs(old), Math.Abs(current)), OrderJudge.FloorMargin * floor));

    private static T[] Lookup<T>(IDictionary<string, T> values, string key) => values.TryGetValue(key, out var exact) ? [exact]
        : [.. values.Where(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Select(entry => entry.Value).Take(1)];

    private static string[] Moved(string what, double old, double current, double tolerance, double floor) =>
        Same(old, current, tolerance, floor) ? []
            : [$"{what}: {old.Show("G8")} → {current.Show("G8")} ({(current > old ? "+" : "")}{(100 * (current - old) / Math.Abs(old)).Show("G3")}%)"];

    private static IEnumerable<(string Title, Finding Level)> ConstantsOf(RunResult run) =>
        run.Checks.Concat(run.Measurements).Where(check => check.IsConstant is true)
            .SelectMany(check => check.Levels.Where(level => level.Measured is not null).Select(level => (Plain(check.Title), level)));

    private static double Number(string text) =>
        Numbers.TryParse(text, out var value) ? value : throw new InputException($"'{text.Shortened()}' is not a number");

    private void Take(string section, string[]? columns, string[] words)
    {
        var isNew = (section, words) switch
        {
            ("", [var key, ..]) => Header.TryAdd(Names.Normal(key), string.Join(' ', words[1..])),
            ("[errors]", _) when words.Length == columns!.Length && words.Length > 3 && columns.Distinct().Count() == columns.Length =>
                Levels.TryAdd(
                    Names.Normal(columns[1]) == "steps"
                        ? $"{words[0]} cells and {words[1]} steps"
                        : $"{words[0]} cells", new(columns.Zip(words, (column, word) => KeyValuePair.Create(column, Number(word))))),
            ("[checks]", [var verdict, _, ..]) => Checks.TryAdd(string.Join(' ', words[1..]), Names.Normal(verdict)),
            ("[constants]", [var cells, var value, _, ..]) =>
                Constants.TryAdd($"{string.Join(' ', words[2..])} on {cells} cells", Number(value)),
            _ => throw new InputException(
                $"this line does not fit {section.Shortened()}; restore the baseline, or delete it and accept anew"),
        };
        if (Header.TryGetValue("format", out var format) && format != Format.Show())
        {
            throw new InputException(
                $"the baseline has format {format.Shortened()}, and this version of Mms reads format {Format}; a newer format needs a newer Mms");
        }
        if (!isNew)
        {
            throw new InputException("this line repeats an earlier one; is a merge conflict left in the file?");
        }
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
