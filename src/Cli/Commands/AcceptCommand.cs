using Mms.Harness.Baselines;

namespace Mms.Cli;

internal static class AcceptCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string[]> names = new("NAME")
        {
            Description = "Studies, schemes or file names [default: all].",
            Arity = ArgumentArity.ZeroOrMore,
        };
        Option<string> baselines = new("--baselines")
        {
            Description = "The folder of baselines.",
            HelpName = "DIR",
            DefaultValueFactory = _ => "baselines",
        };
        Command command = new("accept", "Promote received results to baselines.") { names, baselines };
        command.SetAction(parsed =>
        {
            var accepted = new BaselineFolder(parsed.GetRequiredValue(baselines)).Accept(parsed.GetValue(names) ?? []);
            foreach (var line in accepted.Select(path => $"accepted {path}").DefaultIfEmpty("Nothing waits to be accepted."))
            {
                terminal.Line(line);
            }
        });
        return command;
    }
}
