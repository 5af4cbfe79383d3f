using Mms.Harness.Running;

namespace Mms.Cli;

internal sealed class BatteryCommand(Terminal terminal)
{
    private readonly Argument<string> schemeName = new("SCHEME") { Description = "The scheme's name." };
    private readonly Option<string[]> plugin = Options.Plugin();
    private readonly Option<string> output = Options.Out();
    private readonly Option<int?> jobs = Options.Jobs();
    private readonly SettleOptions settle = new(byDefault: true);

    public Command Create()
    {
        Command command = new("battery", "Test every claim of a scheme on problems and grids that the harness picks.")
        {
            schemeName, plugin, output, jobs,
        };
        settle.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var scheme = parsed.Catalog(plugin).Create(parsed.GetRequiredValue(schemeName), new SchemeOptions(null));
        var plans = Study.Battery(scheme).Select(study => study.Plan);
        var suite = Suite.Of(plans).With(settle.Read(parsed));
        var batch = parsed.Batch(jobs);
        return terminal.RunAndPublish(suite, new RunOptions(), batch, parsed.GetRequiredValue(output));
    }
}
