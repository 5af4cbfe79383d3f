using System.Text.RegularExpressions;
using Mms.Harness.Convergence;

namespace Mms.Harness.Baselines;

/// <summary>
/// How a run differs from its baseline. Numbers may move by the round-off floors that were accepted with them, and not
/// by the run's own: a run cannot widen its tolerance.
/// </summary>
internal sealed partial class Drift
{
    private const double ErrorTolerance = 1e-6;
    private const double ConstantTolerance = 1e-5;

    private readonly Baseline accepted;
    private readonly RunResult run;

    public Drift(Baseline accepted, Baseline now, RunResult run)
    {
        this.accepted = accepted;
        this.run = run;
        Compare(accepted.Levels, now.Levels, name => $"the level of {name}", CompareLevel);
        Compare(accepted.Checks, now.Checks, title => $"the check {title}", CompareVerdict);
        Compare(accepted.Constants, WithOldNames(now.Constants), title => title, CompareConstant);
    }

    /// <summary>What moved or is gone.</summary>
    public List<string> Changes { get; } = [];

    /// <summary>
    /// What the baseline does not hold. That is no failure, so an upgrade of Mms cannot turn a baseline red.
    /// </summary>
    public List<string> News { get; } = [];

    public static bool Same(double old, double current, double tolerance, double floor)
    {
        var size = Math.Max(Math.Abs(old), Math.Abs(current));
        var allowed = Math.Max(tolerance * size, ErrorSample.FloorMargin * floor);
        return old.Equals(current) || (double.IsFinite(old - current) && Math.Abs(old - current) <= allowed);
    }

    // An editor or a spreadsheet may have changed the case.
    private static string? KeyLike(string key, IEnumerable<string> keys) =>
        keys.Contains(key) ? key : keys.FirstOrDefault(other => other.Equals(key, StringComparison.OrdinalIgnoreCase));

    // A stepper's claim about L is tested on each level. Release 0.2.0 named its constant by the grid alone.
    private OrderedDictionary<string, Baseline.Constant> WithOldNames(IDictionary<string, Baseline.Constant> constants)
    {
        var named = new OrderedDictionary<string, Baseline.Constant>();
        foreach (var (title, constant) in constants)
        {
            var byGrid = Steps().Replace(title, "");
            var isOld = accepted.Constants.ContainsKey(byGrid) && !constants.ContainsKey(byGrid);
            named.TryAdd(isOld && !accepted.Constants.ContainsKey(title) ? byGrid : title, constant);
        }
        return named;
    }

    [GeneratedRegex(@"/\d+(?= cells$)")]
    private static partial Regex Steps();

    private void Compare<T>(
        IDictionary<string, T> before,
        IDictionary<string, T> after,
        Func<string, string> describe,
        Action<string, T, T> compare)
    {
        foreach (var (key, old) in before)
        {
            if (KeyLike(key, after.Keys) is { } match)
            {
                compare(match, old, after[match]);
            }
            else
            {
                Changes.Add($"{describe(key)} is gone");
            }
        }
        News.AddRange(after.Keys.Where(key => KeyLike(key, before.Keys) is null).Select(describe));
    }

    private void CompareLevel(string level, IDictionary<string, double> before, IDictionary<string, double> after)
    {
        string Describe(string column) => $"{column} on {level}";
        void CompareColumn(string column, double old, double current)
        {
            var tolerance = column == "unknowns" ? 0 : ErrorTolerance;
            CompareNumber(Describe(column), old, current, tolerance, FloorOf(level, column));
        }
        Compare(before, after, Describe, CompareColumn);
    }

    private void CompareVerdict(string title, string old, string current)
    {
        if (old != current)
        {
            Changes.Add($"{title}: {old} → {current}");
        }
    }

    // A constant is always computed in double precision, so the run's floor can stand in for one that is not stored.
    private void CompareConstant(string title, Baseline.Constant old, Baseline.Constant current) =>
        CompareNumber(title, old.Value, current.Value, ConstantTolerance, old.Floor ?? current.Floor ?? 0);

    private void CompareNumber(string what, double old, double current, double tolerance, double floor)
    {
        if (!Same(old, current, tolerance, floor))
        {
            var percent = (100 * (current - old) / Math.Abs(old)).Show("G3");
            var sign = current > old ? "+" : "";
            Changes.Add($"{what}: {old.Show("G8")} → {current.Show("G8")} ({sign}{percent}%)");
        }
    }

    private double FloorOf(string name, string column)
    {
        var level = run.Levels.First(candidate => candidate.Name == name);
        if (level.Errors.Keys.FirstOrDefault(norm => Baseline.Column(norm) == column) is not { } norm)
        {
            return 0;
        }
        if (accepted.Floors.GetValueOrDefault(name) is { } stored && KeyLike(column, stored.Keys) is { } key)
        {
            return stored[key];
        }
        // Format 1 stores no floors. That of double precision stands in, and never that of the printed digits.
        return level.DoubleFloors.GetValueOrDefault(norm, level.Floors.GetValueOrDefault(norm));
    }
}
