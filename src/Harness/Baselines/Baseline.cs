using System.Text.RegularExpressions;

namespace Mms.Harness.Baselines;

/// <summary>
/// The numbers and verdicts that a baseline file holds. Keys are the words by which a difference is named.
/// </summary>
internal sealed partial class Baseline
{
    public const int Format = 2;

    public Dictionary<string, string> Header { get; } = [];

    /// <summary>For each level, by its name, the value in each column.</summary>
    public OrderedDictionary<string, OrderedDictionary<string, double>> Levels { get; } = [];

    /// <summary>The round-off floors of those values when they were accepted. Format 1 has none.</summary>
    public OrderedDictionary<string, OrderedDictionary<string, double>> Floors { get; } = [];

    public OrderedDictionary<string, string> Checks { get; } = [];

    public OrderedDictionary<string, Constant> Constants { get; } = [];

    /// <summary>Text without the differences that editors make.</summary>
    public static string Plain(string text) => Spaces().Replace(text.Trim(), " ");

    public static string Column(string error) => Plain(error).Replace(' ', '-');

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    /// <summary>A sharp constant on one level. Format 1 has no floor.</summary>
    public sealed record Constant(double Value, double? Floor);
}
