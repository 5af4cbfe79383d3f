using Mms.Harness.Formats;

namespace Mms.Cli;

internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> target = new("PATH")
        {
            Description = "The file to write, or its folder.",
            DefaultValueFactory = _ => "study.toml",
        };
        Command command = new("init", "Write a starter study.") { target };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(target) is var given && given.EndsWith(".toml", StringComparison.OrdinalIgnoreCase)
                ? given
                : Path.Combine(given, "study.toml");
            using var starter = new StreamReader(typeof(InitCommand).Assembly.GetManifestResourceStream("starter.toml")!);
            Files.Write(Path.Exists(path) ? throw new InputException($"{path} exists, and is left as it is; give another name") : path,
                starter.ReadToEnd());
            terminal.Line($"Wrote {path}. Run it with: mms run {path}");
        });
        return command;
    }
}
