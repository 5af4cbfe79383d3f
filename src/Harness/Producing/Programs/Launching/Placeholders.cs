using System.Text.RegularExpressions;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>The words in braces that a command or the name of a file may hold, with their values on a level.</summary>
internal sealed partial class Placeholders
{
    private readonly Dictionary<string, string?> values;

    private TemplateValues? wholeWords;

    private Placeholders(Rung level) => values = new()
    {
        ["cells"] = level.Cells.Show(),
        ["steps"] = level.Steps?.Show(),
        ["mesh"] = level.MeshFile,
    };

    public static Placeholders InNames(Rung level) => new(level);

    public static Placeholders InCommands(OutsideSolver solver, Rung level, SolverFiles files, TemplateValues others)
    {
        var placeholders = new Placeholders(level) { wholeWords = others };
        foreach (var (key, path) in files.All)
        {
            placeholders.values[key] = path;
        }
        if (solver.Launch.Template is not null)
        {
            // The commands run far from the study's folder.
            placeholders.values["mesh"] = solver.MeshPath(level);
            placeholders.values["study"] = solver.FullFolder;
        }
        return placeholders;
    }

    public string Fill(string text) => AsAWholeWord(text)
        ?? Pattern().Replace(text, match => values.GetValueOrDefault(match.Groups[1].Value) ?? match.Value);

    /// <summary>Refuses what looks misspelt. Any other word in braces may be the program's own, as in Python.</summary>
    public void RequireLikely(string text)
    {
        if (AsAWholeWord(text) is null)
        {
            Require(text, name => name.Length > 3 && Wording.Unknown("", name, values.Keys).EndsWith('?'));
        }
    }

    public void RequireKnown(string text) => Require(text, _ => true);

    // A template's names are filled in only where they cannot be a part of a script, as f'{h}' or ${h} would be.
    private string? AsAWholeWord(string text)
    {
        var match = WholeWord().Match(text);
        var name = match.Groups["name"].Value;
        return match.Success && !values.ContainsKey(name) && wholeWords?.Has(name) is true
            ? match.Groups["key"].Value + wholeWords.Of(name)
            : null;
    }

    private void Require(string text, Func<string, bool> isRefused)
    {
        foreach (var name in Pattern().Matches(text).Select(match => match.Groups[1].Value))
        {
            var isKnown = values.TryGetValue(name, out var value);
            if (isKnown && value is null)
            {
                var key = name == "mesh" ? "grid.files" : "grid.steps";
                throw new InputException($"{{{name}}} has no value here: it needs {key}");
            }
            if (!isKnown && isRefused(name))
            {
                throw new InputException(Wording.Unknown("placeholder", name, values.Keys));
            }
        }
    }

    [GeneratedRegex(@"\{([a-z]+)\}")]
    private static partial Regex Pattern();

    [GeneratedRegex(@"\A(?<key>[\w./:-]+=)?\{(?<name>[\w-]+)\}\z")]
    private static partial Regex WholeWord();
}
