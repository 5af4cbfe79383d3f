using System.Text.RegularExpressions;
using Mms.Harness.Formats;
using Mms.Harness.Problems;

namespace Mms.Harness.Solvers;

/// <summary>What the numbers in a solver's output are.</summary>
internal enum Sampling { Points, CellAverages, FiniteElements }

/// <summary>Where a mesh holds a field.</summary>
internal enum DataPlace { Cells, Points }

/// <summary>A program that is run once for each level, and writes its solution as a table.</summary>
internal sealed partial record OutsideSolver(
    IReadOnlyList<string> Launcher,
    IReadOnlyList<string> Command,
    string Folder,
    IReadOnlyList<OutsideLevel> Levels,
    Domain Domain,
    (double Start, double End)? Time)
{
    public TimeSpan? Timeout { get; init; }

    public Sampling Values { get; init; }

    /// <summary>Null for the cells, or else the points.</summary>
    public DataPlace? Data { get; init; }

    /// <summary>The names that the output has for fields and vectors, where those differ.</summary>
    public IReadOnlyDictionary<string, string> FieldNames { get; init; } = new Dictionary<string, string>();

    /// <summary>The solver's own tolerance, below which its errors mean nothing.</summary>
    public double Floor { get; init; }

    public AskedGrid GridOf(OutsideLevel level) =>
        level.Mesh ?? new(Domain, Domain.Bounds.LongestSide / Math.Max(level.Cells, 1));

    public OutsideSolver Validated()
    {
        if (Command is [] or ["", ..] || !Command.Any(word => word.Contains("{output}", StringComparison.Ordinal)))
        {
            throw new InputException(
                "the command needs a program, and {output} among its arguments: the file that it must write");
        }
        var known = Placeholders(Levels[0], "");
        var matches = Launcher.Concat(Command).SelectMany(word => Placeholder().Matches(word));
        foreach (var name in matches.Select(match => match.Groups[1].Value))
        {
            RequireValue(name, known);
        }
        return this;
    }

    public List<string> Arguments(OutsideLevel level, string output)
    {
        var known = Placeholders(level, output);
        string Filled(Match match) => known.GetValueOrDefault(match.Groups[1].Value) ?? match.Value;
        return [.. Launcher.Concat(Command).Select(word => Placeholder().Replace(word, Filled))];
    }

    private static void RequireValue(string name, Dictionary<string, string?> known)
    {
        var isKnown = known.TryGetValue(name, out var value);
        if (isKnown && value is null)
        {
            var key = name == "mesh" ? "grid.files" : "grid.steps";
            throw new InputException($"{{{name}}} has no value here: it needs {key}");
        }
        // Any other word in braces may be the program's own, as in a line of Python.
        if (!isKnown && name.Length > 3 && Wording.Unknown("", name, known.Keys).EndsWith('?'))
        {
            throw new InputException(Wording.Unknown("placeholder", name, known.Keys));
        }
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
