using Mms.Harness.Formats;
using Mms.Harness.Running;

namespace Mms.Cli;

internal static class SchemesCommand
{
    public static Command Create(Terminal terminal)
    {
        var (plugin, json) = (Options.Plugin(), Options.Json());
        Command command = new("schemes", "List the schemes, with their options and claims.") { plugin, json };
        command.SetAction(parsed =>
        {
            var catalog = Plugins.Catalog(parsed.GetValue(plugin));
            var schemes = catalog.SchemeNames.Select(name => SchemeSummary.Of(name, catalog)).ToList();
            if (parsed.GetValue(json))
            {
                terminal.Line(Json.Write(new { Schemes = schemes }));
                return;
            }
            foreach (var scheme in schemes)
            {
                terminal.Line(scheme.Name);
                string[][] rows =
                    [["takes", scheme.Takes], ["options", scheme.Options.Select(option => $"{option.Key} = {option.Value}").Listed()],
                        ["claims", scheme.Claims.Listed()], ["source", scheme.Citation]];
                terminal.Table([.. rows.Where(row => row[1].Length > 0)]);
            }
        });
        return command;
    }
}
