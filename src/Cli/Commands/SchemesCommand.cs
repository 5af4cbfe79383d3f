using Mms.Harness.Formats;
using Mms.Harness.Trials;

namespace Mms.Cli;

internal sealed class SchemesCommand(Terminal terminal)
{
    private readonly Option<string[]> plugin = Options.Plugin();
    private readonly Option<bool> json = Options.Json();

    public Command Create()
    {
        Command command = new("schemes", "List the schemes and steppers, with options and claims.") { plugin, json };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var catalog = parsed.Catalog(plugin);
        var schemes = catalog.SchemeNames.Select(name => SchemeSummary.Of(name, catalog)).ToList();
        var steppers = catalog.StepperNames.Select(name => StepperSummary.Of(name, catalog)).ToList();
        if (parsed.GetValue(json))
        {
            terminal.Line(Json.Write(new { Schemes = schemes, Steppers = steppers }));
        }
        else
        {
            schemes.ForEach(Print);
            terminal.Line("steppers, for any scalar scheme");
            terminal.Table([.. steppers.Select(RowOf)]);
        }
    }

    private static string[] RowOf(StepperSummary stepper) =>
    [
        stepper.Name,
        stepper.Order is { } order ? $"order {order.Show()}" : "order from its tableau",
        stepper.Options.Select(option => $"{option.Key} = {option.Value}").Listed(),
    ];

    private void Print(SchemeSummary scheme)
    {
        string[][] rows =
        [
            ["takes", scheme.Takes],
            ["accepts", scheme.Accepts.Listed()],
            ["options", scheme.Options.Select(option => $"{option.Key} = {option.Value}").Listed()],
            ["claims", scheme.Claims.Listed()],
            ["source", scheme.Citation],
        ];
        terminal.Line(scheme.Name);
        terminal.Table([.. rows.Where(row => row[1].Length > 0)]);
    }
}
