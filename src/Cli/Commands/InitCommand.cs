using Mms.Harness.Formats;

namespace Mms.Cli;

internal sealed class InitCommand(Terminal terminal)
{
    private readonly Argument<string?> target = new("PATH")
    {
        Description = $"The folder to write in, or a file in place of {Starter.StudyName}.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> kind = new("--for")
    {
        Description = $"What you verify: {Starter.Kinds.Listed()}.",
        HelpName = "KIND",
        DefaultValueFactory = _ => Starter.Kinds[0],
    };

    public Command Create()
    {
        Command command = new("init", "Write a starter study.") { target, kind };
        command.SetAction(Run);
        return command;
    }

    private static Dictionary<string, string> Placed(Starter starter, string given)
    {
        var texts = starter.Texts();
        if (!given.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
        {
            return texts.ToDictionary(file => Path.Combine(given, file.Key), file => file.Value);
        }
        if (texts.Count > 1)
        {
            throw new InputException($"the starter for {starter.Name} has several files; give a folder, not {given}");
        }
        return new() { [given] = texts[Starter.StudyName] };
    }

    private static string HowToRun(IReadOnlyCollection<string> paths)
    {
        var script = paths.FirstOrDefault(path => Path.GetFileName(path) == Starter.ScriptName);
        return script is null ? $"mms run {paths.Single()}" : $"sh {script}";
    }

    private void Run(ParseResult parsed)
    {
        var files = Placed(Starter.For(parsed.GetRequiredValue(kind)), parsed.GetValue(target) ?? "");
        if (files.Keys.FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new InputException($"{taken} exists, and is left as it is; give another name");
        }
        foreach (var (path, text) in files)
        {
            Files.Write(path, text);
        }
        terminal.Line($"Wrote {files.Keys.Listed()}. Run it with: {HowToRun(files.Keys)}");
    }
}
