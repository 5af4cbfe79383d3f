using Mms.Harness.Formats;
using Mms.Harness.StudyFiles;
using Mms.Harness.Trials;

namespace Mms.Cli;

internal sealed class MutateCommand(Terminal terminal)
{
    private readonly Argument<string[]> paths = Options.Studies("STUDY");
    private readonly Option<string[]> plugin = Options.Plugin();
    private readonly Option<int?> jobs = Options.Jobs();
    private readonly Option<bool> json = Options.Json();
    private readonly SettleOptions settle = new(byDefault: true);

    public Command Create()
    {
        Command command = new("mutate", "Plant faults in each scheme, and show which checks catch them.")
        {
            paths, plugin, jobs, json,
        };
        settle.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var batch = parsed.Batch(jobs);
        var suite = StudyFolder.Load(parsed.GetRequiredValue(paths), parsed.Catalog(plugin)).With(settle.Read(parsed));
        var mutation = SuiteMutation.Run(suite, batch, announce: terminal.Note, refuse: terminal.Fault);
        var tally = new MutantTally(mutation.Mutants);
        if (parsed.GetValue(json))
        {
            terminal.Line(Json.Write(new { tally.Caught, tally.Total, mutation.Mutants }));
        }
        else if (tally.Total > 0)
        {
            Print(tally);
        }
        return mutation.HasRefusals ? ExitCode.BadInput : ExitCode.Success;
    }

    private void Print(MutantTally tally)
    {
        var rows = tally.ByFault().Select(group => Row(group.Fault, group.Tally));
        terminal.Table([["fault", "caught", "by"], .. rows]);
        foreach (var mutant in tally.Survivors)
        {
            terminal.Line($"survived: {mutant.Fault} in {mutant.Study}, {mutant.Label}; {mutant.Advice}");
        }
        terminal.Line($"{tally.Caught} of {tally.Total} mutants caught ({tally.PercentCaught.Show("F1")}%).");
    }

    private static string[] Row(string fault, MutantTally tally)
    {
        var checks = tally.ByCheck().Select(by => tally.Total > 1 ? $"{by.Check} {by.Caught}" : by.Check);
        return [fault, $"{tally.Caught}/{tally.Total}", checks.Listed()];
    }
}
