using Mms.Harness.Running;

namespace Mms.Cli;

internal static class BatteryCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> scheme = new("SCHEME") { Description = "The scheme's name." };
        var (output, plugin, jobs) = (Options.Out(), Options.Plugin(), Options.Jobs());
        Command command =
            new("battery", "Test every claim of a scheme on problems and grids that the harness picks.") { scheme, plugin, output, jobs };
        var settle = new SettleOptions(command, byDefault: true);
        command.SetAction(parsed =>
        {
            var studies = Study.Battery(Plugins.Catalog(parsed.GetValue(plugin)).Create(parsed.GetRequiredValue(scheme), new(null)));
            return RunCommand.Execute(terminal, Suite.Of(studies.Select(study => study.Plan)).With(settle.Read(parsed)), new(), Options.Batch(parsed.GetValue(jobs)),
                parsed.GetRequiredValue(output), withCharts: true);
        });
        return command;
    }
}
