using Mms.Harness.Baselines;

namespace Mms.Cli;

internal sealed class AcceptCommand(Terminal terminal)
{
    private readonly Argument<string[]> names = new("NAME")
    {
        Description = "Studies, schemes or file names [default: all].",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> baselines = new("--baselines")
    {
        Description = "The folder of baselines.",
        HelpName = "DIR",
        DefaultValueFactory = _ => Options.DefaultBaselines,
    };

    public Command Create()
    {
        Command command = new("accept", "Promote received results to baselines.") { names, baselines };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var folder = new BaselineFolder(parsed.GetRequiredValue(baselines));
        var accepted = folder.Accept(parsed.GetValue(names) ?? []).ToList();
        if (accepted.Count == 0)
        {
            terminal.Line("Nothing waits to be accepted.");
        }
        foreach (var path in accepted)
        {
            terminal.Line($"accepted {path}");
        }
    }
}
