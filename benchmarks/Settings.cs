namespace Mms.Benchmarks;

/// <summary>What the command line asks for.</summary>
internal sealed record Settings(string[] Groups)
{
    public int Rounds { get; private init; } = 3;

    /// <summary>Whether to keep the tool that an earlier run installed.</summary>
    public bool Reuses { get; private init; }

    /// <summary>Divides the studies' counts of cells and steps, for a quick trial.</summary>
    public int Shrink { get; private init; } = 1;

    /// <summary>Null if the arguments make no sense. With no group named, all are run.</summary>
    public static Settings? Read(string[] arguments, string[] groups)
    {
        var settings = Read(arguments, groups, new([]));
        return settings is { Groups: [] } ? settings with { Groups = groups } : settings;
    }

    private static Settings? Read(string[] arguments, string[] groups, Settings soFar) => arguments switch
    {
        [] => soFar,
        ["--reuse", .. var rest] => Read(rest, groups, soFar with { Reuses = true }),
        ["--rounds", var text, .. var rest] when Positive(text) is { } count =>
            Read(rest, groups, soFar with { Rounds = count }),
        ["--shrink", var text, .. var rest] when Positive(text) is { } factor =>
            Read(rest, groups, soFar with { Shrink = factor }),
        [var name, .. var rest] when groups.Contains(name) =>
            Read(rest, groups, soFar with { Groups = [.. soFar.Groups, name] }),
        _ => null,
    };

    private static int? Positive(string text) => int.TryParse(text, out var number) && number > 0 ? number : null;
}
