using System.Text.RegularExpressions;

namespace Mms.Harness.Formats;

/// <summary>The header of a Tecplot zone: its size, its packing, and where each variable's values come from.</summary>
internal sealed partial class TecplotZone
{
    private static readonly Dictionary<string, int> CornersOfType = new(StringComparer.OrdinalIgnoreCase)
    {
        ["lineseg"] = 2,
        ["triangle"] = 3,
        ["quadrilateral"] = 4,
        ["tetrahedron"] = 4,
        ["brick"] = 8,
    };

    private readonly Dictionary<string, string> settings = new(StringComparer.OrdinalIgnoreCase);
    private readonly TecplotTokens tokens;

    public TecplotZone(TecplotTokens tokens)
    {
        this.tokens = tokens;
        Line = tokens.Current.Line;
        while (tokens.TryTake("auxdata") || tokens.IsAtSetting)
        {
            var key = tokens.Take().Text;
            tokens.Take();
            settings[key] = tokens.Take().Text;
        }
    }

    public int Line { get; }

    public string? Title => Setting("t");

    public string? SolutionTime => Setting("solutiontime");

    public bool IsInBlocks =>
        Setting("datapacking", "f")?.EndsWith("block", StringComparison.OrdinalIgnoreCase) is true;

    /// <summary>The corners of each finite element; null in an ordered zone.</summary>
    public int? Corners
    {
        get
        {
            var type = Setting("zonetype", "et");
            if (type is null || type.Equals("ordered", StringComparison.OrdinalIgnoreCase))
            {
                return Setting("f")?.StartsWith("fe", StringComparison.OrdinalIgnoreCase) is true ? 4 : null;
            }
            var shape = type.StartsWith("fe", StringComparison.OrdinalIgnoreCase) ? type[2..] : type;
            return CornersOfType.TryGetValue(shape, out var corners)
                ? corners
                : throw tokens.Fault(
                    $"zones of the type {type.Shortened()} are not read; write triangles or quadrilaterals", Line);
        }
    }

    /// <summary>The nodes along I, J and K.</summary>
    public int[] Sides => [Count("i") ?? 1, Count("j") ?? 1, Count("k") ?? 1];

    /// <summary>Null if the header leaves that to the number of lines.</summary>
    public int? Nodes
    {
        get
        {
            if (Corners is not null)
            {
                return Count("nodes", "n", "i") ?? throw tokens.Fault("a zone of finite elements needs NODES", Line);
            }
            var count = Sides.Aggregate(1.0, (product, side) => product * side);
            Limits.Require(count, Limits.Nodes, "nodes in a zone");
            return Setting("i", "j", "k") is null ? null : (int)count;
        }
    }

    public int Elements => Corners is null
        ? Sides.Aggregate(1, (product, side) => product * Math.Max(side - 1, 1))
        : Count("elements", "e", "j") ?? throw tokens.Fault("a zone of finite elements needs ELEMENTS", Line);

    public bool IsPassive(int variable) => Lists("passivevarlist", variable).Any();

    public bool IsInCells(int variable) =>
        Lists("varlocation", variable).Any(place => place.Equals("cellcentered", StringComparison.OrdinalIgnoreCase));

    /// <summary>The zone, from 0, whose values a variable shares; null if it has its own.</summary>
    public int? SourceOf(int variable, int previous)
    {
        if (Duplicates.Contains((variable + 1).Show()))
        {
            return previous;
        }
        return Lists("varsharelist", variable)
            .Select(zone => int.TryParse(zone, out var number) ? number - 1 : (int?)previous)
            .FirstOrDefault();
    }

    public int? SourceOfElements(int previous) =>
        Duplicates.Contains("feconnect", StringComparer.OrdinalIgnoreCase)
            ? previous
            : Count("connectivitysharezone") - 1;

    private string[] Duplicates =>
        (Setting("d") ?? "").Split(['(', ')', ',', ' '], StringSplitOptions.RemoveEmptyEntries);

    private string? Setting(params string[] keys) =>
        keys.Select(settings.GetValueOrDefault).FirstOrDefault(value => value is not null);

    private int? Count(params string[] keys)
    {
        if (Setting(keys) is not { } text)
        {
            return null;
        }
        return int.TryParse(text, out var count) && count is > 0 and <= Limits.Nodes
            ? count
            : throw tokens.Fault(
                $"{keys[0].ToUpperInvariant()} must be a count within the limit of {Limits.Nodes}, "
                + $"not '{text.Shortened()}'",
                Line);
    }

    // In ([1-2,4]=a, [3]=b), what follows each list that holds the variable.
    private IEnumerable<string> Lists(string key, int variable) =>
        from list in List().Matches(Setting(key) ?? "")
        where list.Groups[1].Value.Split(',').Any(range => Holds(range, variable + 1))
        select list.Groups[2].Value;

    private static bool Holds(string range, int number)
    {
        var ends = range.Split('-');
        return int.TryParse(ends[0], out var first) && int.TryParse(ends[^1], out var last)
            && first <= number && number <= last;
    }

    [GeneratedRegex(@"\[([^\]]*)\]\s*(?:=\s*(\w+))?")]
    private static partial Regex List();
}
