using Mms.Harness.Formats;
using Mms.Harness.Results;
using Mms.Harness.Running;
using Mms.Harness.StudyFiles;

namespace Mms.Cli;

internal static class MutateCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string[]> paths = new("STUDY") { Description = "Study files, or folders of them.", Arity = ArgumentArity.OneOrMore };
        var (plugin, jobs, json) = (Options.Plugin(), Options.Jobs(), Options.Json());
        Command command = new("mutate", "Plant faults in each scheme, and show which checks catch them.") { paths, plugin, jobs, json };
        var settle = new SettleOptions(command, byDefault: true);
        command.SetAction(parsed =>
        {
            var batch = Options.Batch(parsed.GetValue(jobs));
            var suite = StudyFolder.Load(parsed.GetRequiredValue(paths), Plugins.Catalog(parsed.GetValue(plugin)));
            var items = suite.With(settle.Read(parsed)).Items;
            var (mutants, code) = (new List<Mutant>(), ExitCode.Success);
            foreach (var (index, item) in items.Index())
            {
                try
                {
                    if (item is SuiteItem.Refused refused)
                    {
                        throw new InputException(refused.Cause);
                    }
                    var job = ((SuiteItem.Runnable)item).Job;
                    terminal.Note($"[{index + 1}/{items.Count}] {job.Name}");
                    mutants.AddRange(Mutation.Of(job, batch, terminal.Note));
                }
                catch (InputException fault)
                {
                    terminal.Fault(fault.Message);
                    code = ExitCode.BadInput;
                }
            }
            if (parsed.GetValue(json))
            {
                terminal.Line(Json.Write(
                    new { Caught = mutants.Count(mutant => mutant.CaughtBy.Count > 0), Total = mutants.Count, Mutants = mutants }));
            }
            else if (mutants.Count > 0)
            {
                Print(terminal, mutants);
            }
            return code;
        });
        return command;
    }

    private static void Print(Terminal terminal, List<Mutant> mutants)
    {
        var (checks, survivors) = (CheckNames.All.Intersect(mutants.SelectMany(mutant => mutant.CaughtBy)).ToList(),
            mutants.FindAll(mutant => mutant.CaughtBy.Count == 0));
        terminal.Table([["fault", "caught", "by"], .. Faults.All.Select(fault => mutants.FindAll(mutant => mutant.Fault == fault.Name))
            .Where(group => group.Count > 0).Select(group => new[]
        {
            group[0].Fault,
            $"{group.Count(mutant => mutant.CaughtBy.Count > 0)}/{group.Count}",
            checks.Select(check => (check, Count: group.Count(mutant => mutant.CaughtBy.Contains(check)))).Where(item => item.Count > 0)
                .Select(item => group.Count > 1 ? $"{item.check} {item.Count}" : item.check).Listed(),
        })]);
        survivors.ForEach(mutant => terminal.Line($"survived: {mutant.Fault} in {mutant.Study}, {mutant.Label}; {mutant.Advice}"));
        terminal.Line($"{mutants.Count - survivors.Count} of {mutants.Count} mutants caught ({(100.0 - 100.0 * survivors.Count / mutants.Count).Show("F1")}%).");
    }
}
