using Mms.Harness.Plans;
using Mms.Harness.Running;

namespace Mms.Cli;

internal sealed class BatteryCommand(Terminal terminal)
{
    private readonly Argument<string> schemeName = new("SCHEME") { Description = "The scheme's name." };
    private readonly Option<string[]> plugin = Options.Plugin();
    private readonly Option<string> output = Options.Out();
    private readonly Option<int?> jobs = Options.Jobs();
    private readonly SteeringOptions steering = new();
    private readonly Option<string> stepper = new("--stepper")
    {
        Description = "Test the scheme under this stepper: in time alone, and with the grid.",
        HelpName = "NAME",
    };

    private readonly SettleOptions settle = new(byDefault: true);

    public Command Create()
    {
        Command command = new("battery", "Test every claim of a scheme on problems and grids that the harness picks.")
        {
            schemeName, plugin, output, jobs, stepper,
        };
        steering.AddTo(command);
        settle.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var catalog = parsed.Catalog(plugin);
        var scheme = catalog.Create(parsed.GetRequiredValue(schemeName), new SchemeOptions(null));
        if (parsed.GetValue(stepper) is { } name)
        {
            scheme = scheme.WithStepper(catalog.CreateStepper(name, new SchemeOptions(null)));
        }
        var plans = Study.Battery(scheme, steering.Read(parsed)).Select(study => study.Plan);
        var suite = Suite.Of(plans).With(settle.Read(parsed));
        var batch = parsed.Batch(jobs);
        return terminal.RunAndPublish(suite, new RunOptions(), batch, parsed.GetRequiredValue(output));
    }
}
