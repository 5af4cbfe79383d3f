using Mms.Harness.Checks;
using Mms.Harness.Formats;
using Mms.Harness.Plans;
using Mms.Harness.Producing;
using Mms.Harness.Refining;
using Mms.Harness.Results;

namespace Mms.Harness.StudyFiles;

/// <summary>Reads the keys of a <c>[[scheme]]</c> that say how an outside solver is run, and what it writes.</summary>
internal static class LaunchSection
{
    public static readonly string[] Keys =
        ["command", "commands", "launcher", "env", "template", "output", "matrix", "weights", "matrix-rows"];

    private const int MostCommands = 100;

    /// <summary>The solver, with the launch that the table describes.</summary>
    public static OutsideSolver Read(TomlValue table, OutsideSolver solver, Problem problem)
    {
        var commands = Commands(table);
        if (commands.Count == 0)
        {
            table.Forbid("without a 'command'", "launcher", "env", "template", "timeout");
        }
        var template = table.Find("template");
        var launch = new Launch
        {
            Commands = commands,
            Launcher = Words(table.Find("launcher")),
            Variables = Variables(table.Find("env")),
            Template = template is null ? null : new(Path.Combine(solver.FullFolder, PathIn(template))),
        };
        string? FileName(string key) => NameOfFile(table.Find(key), solver.Levels, launch);

        var rows = table.Find("matrix-rows")?.Choice<RowScale>("kind of rows");
        var matrix = FileName("matrix") is { } name ? new MatrixFiles(name, FileName("weights"), rows) : null;
        if (matrix is null)
        {
            table.Forbid("without 'matrix'", "weights", "matrix-rows");
        }
        var launched = solver with { Launch = launch with { Output = FileName("output"), Matrix = matrix } };
        template?.Blame(() => launch.Template?.RequireSound(new(problem, launched, solver.Levels[0], "")));
        (table.Find("command") ?? table.Find("commands"))?.Blame(() => RequireSense(launched, problem));
        return launched;
    }

    /// <summary>Holds the checks that the study asks for against the matrix that the solver shows.</summary>
    public static void RequireCheckable(TomlValue table, Demands demands)
    {
        var asked = demands.Checks.Except([CheckNames.Order]).ToList();
        var known = OutsideMatrixClaim.Checks.Listed();
        if (asked.Except(OutsideMatrixClaim.Checks).FirstOrDefault() is { } beyond)
        {
            throw table.Fault($"'{beyond}' cannot be checked for an outside solver; its 'matrix' serves {known}");
        }
        if (asked is [var first, ..] && table.Find("matrix") is null)
        {
            throw table.Fault($"the solver shows no matrix, so '{first}' cannot be checked; "
                + "name each level's file, as in matrix = \"A-{cells}.mtx\"");
        }
        if (asked.Count == 0)
        {
            table.Forbid($"unless 'require' or 'expect-failure' names one of {known}", "matrix");
        }
    }

    private static void RequireSense(OutsideSolver solver, Problem problem)
    {
        var launch = solver.Launch;
        if (launch is { Output: null, PassesOutput: false, Template: null })
        {
            throw new InputException("the command needs {output} among its arguments: the file that it must write. "
                + "If it chooses the name itself, give that as 'output'");
        }
        var files = new SolverFiles("", launch.Matrix?.Matrix, launch.Matrix?.Weights);
        var first = solver.Levels[0];
        var placeholders = Placeholders.InCommands(solver, first, files, new(problem, solver, first, ""));
        foreach (var word in launch.Words)
        {
            placeholders.RequireLikely(word);
        }
    }

    private static List<List<string>> Commands(TomlValue table)
    {
        if (table.Find("command") is { } command)
        {
            table.Forbid("beside 'command'", "commands");
            return [Command(command)];
        }
        if (table.Find("commands") is not { } list)
        {
            return [];
        }
        if (list.Items().Count is 0 or > MostCommands)
        {
            throw list.Fault($"there must be from one command to the limit of {MostCommands}");
        }
        if (!list.Items().TrueForAll(item => item.IsList))
        {
            throw list.Fault("no shell splits a command: write a list for each, as in [[\"./mesh\"], [\"./solve\"]]");
        }
        return list.Items().ConvertAll(Command);
    }

    private static List<string> Command(TomlValue list)
    {
        var words = Words(list);
        return words is [] or ["", ..] ? throw list.Fault("the command needs a program") : words;
    }

    private static List<string> Words(TomlValue? list)
    {
        if (list is { IsList: false })
        {
            throw list.Fault(
                "no shell splits a command: write a list, as in [\"./solver\", \"{cells}\", \"{output}\"]");
        }
        return list?.Items().ConvertAll(Word) ?? [];
    }

    // The system would cut the text there.
    private static string Word(TomlValue value) =>
        value.FormulaText().Contains('\0') ? throw value.Fault("this holds a null character") : value.FormulaText();

    private static Dictionary<string, string> Variables(TomlValue? table)
    {
        var variables = new Dictionary<string, string>();
        foreach (var (name, value) in table?.Table ?? [])
        {
            if (name.Length == 0 || name.AsSpan().ContainsAny('=', '\0'))
            {
                throw value.Fault("a variable's name is not empty, and has no '='");
            }
            variables[name] = Word(value);
        }
        return variables;
    }

    private static string PathIn(TomlValue value)
    {
        var path = value.Text().Replace('\\', '/');
        return string.IsNullOrWhiteSpace(path) || path.Any(char.IsControl)
            ? throw value.Fault("a path is needed here")
            : path;
    }

    private static string? NameOfFile(TomlValue? value, IReadOnlyList<Rung> levels, Launch launch)
    {
        if (value is null)
        {
            return null;
        }
        var name = PathIn(value);
        if (launch.Template is not null && (Path.IsPathRooted(name) || name.Split('/').Contains("..")))
        {
            throw value.Fault("with a template, this is a path inside its copy, with no '..'");
        }
        value.Blame(() => Placeholders.InNames(levels[0]).RequireKnown(name));
        var files = levels.Select(level => Placeholders.InNames(level).Fill(name));
        if (launch.IsStored && files.Distinct().Count() < levels.Count)
        {
            throw value.Fault("with no command, each level needs a file of its own: name it by {cells} or {steps}");
        }
        return name;
    }
}
