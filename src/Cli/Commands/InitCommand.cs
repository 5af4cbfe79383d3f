using Mms.Harness.Formats;

namespace Mms.Cli;

internal sealed class InitCommand(Terminal terminal)
{
    private const string DefaultName = "study.toml";

    private readonly Argument<string> target = new("PATH")
    {
        Description = "The file to write, or its folder.",
        DefaultValueFactory = _ => DefaultName,
    };

    public Command Create()
    {
        Command command = new("init", "Write a starter study.") { target };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var given = parsed.GetRequiredValue(target);
        var isFile = given.EndsWith(".toml", StringComparison.OrdinalIgnoreCase);
        var path = isFile ? given : Path.Combine(given, DefaultName);
        if (Path.Exists(path))
        {
            throw new InputException($"{path} exists, and is left as it is; give another name");
        }
        Files.Write(path, Starter());
        terminal.Line($"Wrote {path}. Run it with: mms run {path}");
    }

    private static string Starter()
    {
        var resource = typeof(InitCommand).Assembly.GetManifestResourceStream("starter.toml")
            ?? throw new InvalidOperationException("the starter study is not in the assembly");
        using var reader = new StreamReader(resource);
        return reader.ReadToEnd();
    }
}
