using Mms.Harness.Reports;

namespace Mms.Cli;

internal static class MergeCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string[]> folders = new("DIR") { Description = "The output folders of all the shards.", Arity = ArgumentArity.OneOrMore };
        var output = Options.Out();
        Command command = new("merge", "Join shards into one report.") { folders, output };
        command.SetAction(parsed => terminal.Publish(Shards.Merge(parsed.GetRequiredValue(folders)), parsed.GetRequiredValue(output)));
        return command;
    }
}
