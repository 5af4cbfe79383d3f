using Mms.Harness.Reports;

namespace Mms.Cli;

internal sealed class MergeCommand(Terminal terminal)
{
    private readonly Argument<string[]> folders = new("DIR")
    {
        Description = "The output folders of all the shards.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> output = Options.Out();

    public Command Create()
    {
        Command command = new("merge", "Join shards into one report.") { folders, output };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var results = Shards.Merge(parsed.GetRequiredValue(folders));
        return terminal.Publish(results, parsed.GetRequiredValue(output));
    }
}
