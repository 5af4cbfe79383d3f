using Mms.Harness.Formats;
using Mms.Harness.Running;

namespace Mms.Cli;

internal sealed class SchemesCommand(Terminal terminal)
{
    private readonly Option<string[]> plugin = Options.Plugin();
    private readonly Option<bool> json = Options.Json();

    public Command Create()
    {
        Command command = new("schemes", "List the schemes, with their options and claims.") { plugin, json };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var catalog = parsed.Catalog(plugin);
        var schemes = catalog.SchemeNames.Select(name => SchemeSummary.Of(name, catalog)).ToList();
        if (parsed.GetValue(json))
        {
            terminal.Line(Json.Write(new { Schemes = schemes }));
        }
        else
        {
            schemes.ForEach(Print);
        }
    }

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
