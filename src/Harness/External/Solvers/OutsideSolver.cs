using System.Text.RegularExpressions;

namespace Mms.Harness;

/// <summary>What the numbers in a solver's output are.</summary>
internal enum Sampling { Points, CellAverages }

/// <summary>A program that is run once for each level, and writes its solution as a table.</summary>
internal sealed partial record OutsideSolver(
    IReadOnlyList<string> Launcher, IReadOnlyList<string> Command, string Folder, IReadOnlyList<OutsideLevel> Levels, Box? Box, (double Start, double End)? Time)
{
    public TimeSpan? Timeout { get; init; }

    public Sampling Values { get; init; }

    /// <summary>The solver's own tolerance, below which its errors mean nothing.</summary>
    public double Floor { get; init; }

    public bool FillsBox { get; init; }

    public OutsideSolver Validated()
    {
        if (Command is [] or ["", ..] || !Command.Any(word => word.Contains("{output}", StringComparison.Ordinal)))
        {
            throw new InputException("the command needs a program, and {output} among its arguments: the file that it must write");
        }
        var known = Placeholders(Levels[0], "");
        foreach (var name in Launcher.Concat(Command).SelectMany(word => Placeholder().Matches(word))
            .Select(match => match.Groups[1].Value))
        {
            // Any other word in braces may be the program's own, as in a line of Python.
            if (known.TryGetValue(name, out var value)
                ? value is null
                : name.Length > 3 && Wording.Unknown("", name, known.Keys).EndsWith('?'))
            {
                throw new InputException(known.ContainsKey(name)
                    ? $"{{{name}}} has no value here: it needs {(name == "mesh" ? "grid.files" : "grid.steps")}"
                    : Wording.Unknown("placeholder", name, known.Keys));
            }
        }
        return this;
    }

    public List<string> Arguments(OutsideLevel level, string output)
    {
        var known = Placeholders(level, output);
        return [.. Launcher.Concat(Command)
            .Select(word => Placeholder().Replace(word, match => known.GetValueOrDefault(match.Groups[1].Value) ?? match.Value))];
    }

    private Dictionary<string, string?> Placeholders(OutsideLevel level, string output) => new()
    {
        ["cells"] = level.Cells.Show(),
        ["steps"] = level.Steps?.Show(),
        ["mesh"] = level.File,
        ["output"] = output,
    };

    [GeneratedRegex(@"\{([a-z]+)\}")]
    private static partial Regex Placeholder();
}
