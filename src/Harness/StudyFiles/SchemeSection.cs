using Mms.Harness.Formats;
using Mms.Harness.Plans;
using Mms.Harness.Results;
using Mms.Harness.Solvers;

namespace Mms.Harness.StudyFiles;

/// <summary>Reads <c>[[scheme]]</c> and <c>[[published]]</c>.</summary>
internal static class SchemeSection
{
    private static readonly string[] CommonKeys = ["name", "order", "norms", "require", "expect-failure"];
    private static readonly string[] SolverKeys = ["command", "launcher", "timeout", "values", "floor"];

    public static Entry Read(TomlValue table, SchemeCatalog catalog, GridSection grids)
    {
        Entry entry = table.Find("command") is null ? BuiltIn(table, catalog, grids) : Outside(table, grids);
        var demands = ReadDemands(table);
        var needsMatrix = demands.Require.Union(demands.ExpectFailure).FirstOrDefault(check => check != CheckNames.Order);
        if (entry is SolverEntry && needsMatrix is not null)
        {
            throw table.Fault(
                $"an outside solver shows no matrix, so '{needsMatrix}' cannot be checked; export the matrix for 'mms matrix'");
        }
        return entry with { Demands = demands };
    }

    private static Demands ReadDemands(TomlValue table)
    {
        List<string> Checks(string key) =>
            table.Find(key)?.Items().ConvertAll(item => item.Choice("check", CheckNames.OfClaims)) ?? [];

        var norms = table.Find("norms");
        var demands = new Demands
        {
            Order = table.Find("order") is { } order ? Positive(order) : null,
            Norms = norms?.Items().ConvertAll(item => item.Choice<Norm>("norm")),
            Require = Checks("require"),
            ExpectFailure = Checks("expect-failure"),
        };
        if (norms?.Items() is [])
        {
            throw norms.Fault("the list is empty");
        }
        if (demands.Require.Intersect(demands.ExpectFailure).FirstOrDefault() is { } both)
        {
            throw table.Fault($"'{both}' is both required and expected to fail");
        }
        return demands;
    }

    public static List<Entry> WithPublished(List<Entry> entries, TomlValue? list)
    {
        foreach (var table in list?.Items() ?? [])
        {
            table.Allow("source", "scheme", "norm", "cells", "values");
            var name = entries.Count == 1 && table.Find("scheme") is null
                ? entries[0].Label
                : table.Need("scheme", $"scheme = \"{entries[0].Label}\"")
                .Choice("scheme", entries.SelectMany(entry => new[] { entry.Label, entry.Name }).Distinct());
            var cells = table.Need("cells", "cells = [8, 16]").Items().ConvertAll(item => item.Integer());
            var values = new PublishedValues(table.Need("source", "source = \"Author, 1999\"").Text(),
                Names.Normal(table.Need("norm", "norm = \"max\"").Text()),
                cells, table.Need("values", "values = [1e-2, 2.6e-3]").Items(cells.Count).ConvertAll(Positive));
            var index = entries.Exists(entry => entry.Label == name)
                ? entries.FindIndex(entry => entry.Label == name)
                : entries.FindIndex(entry => entry.Name == name);
            entries[index] = entries[index] with { Published = [.. entries[index].Published, values] };
        }
        return entries;
    }

    private static SchemeEntry BuiltIn(TomlValue table, SchemeCatalog catalog, GridSection grids)
    {
        if (table.Find("name") is not { } name || !catalog.SchemeNames.Any(known => Names.Normal(known) == Names.Normal(name.Text())))
        {
            // A misspelt 'name' or 'command' is the likelier cause.
            foreach (var key in table.Table.Keys.Where(key =>
                Wording.Unknown("key", key, ["name", "command"]).EndsWith('?') && Names.Normal(key) != "name"))
            {
                table.Allow([.. table.Table.Keys.Except([key]), "name", "command"]);
            }
            name = table.Need("name", "name = \"regularized/central\"");
            throw name.Fault(
                $"{Wording.Unknown("scheme", name.Text(), catalog.SchemeNames)} (one of your own needs --plugin, or a 'command')");
        }
        var (options, known) = (new SchemeOptions(table), name.Choice("scheme", catalog.SchemeNames));
        var scheme = table.With(known, _ => catalog.Create(known, options));
        table.Forbid("without a 'command'", SolverKeys.Except(options.Known.Keys));
        table.Allow([.. CommonKeys, .. options.Known.Keys]);
        return new(known, scheme, grids.Refinement()) { Options = options.Given };
    }

    private static SolverEntry Outside(TomlValue table, GridSection grids)
    {
        table.Allow([.. CommonKeys, .. SolverKeys]);
        var order = table.Need("order", "order = 2");
        var command = table.Find("command")!;
        List<string> Words(TomlValue? list) => list switch
        {
            null => [],
            { IsList: false } =>
                throw list.Fault("no shell splits a command: write a list, as in [\"./solver\", \"{cells}\", \"{output}\"]"),
            _ => list.Items().ConvertAll(item => item.Content is string text ? text : item.FormulaText()),
        };
        var levels = grids.OutsideLevels();
        var domain = levels[^1].Mesh?.Domain ?? grids.OutsideDomain();
        var solver = new OutsideSolver(Words(table.Find("launcher")), Words(command), grids.Folder, levels, domain, grids.Time)
        {
            Timeout = table.Find("timeout") is { } seconds ? TimeSpan.FromSeconds(Math.Min(Positive(seconds), 2e6)) : null,
            Values = table.Find("values")?.Choice<Sampling>("kind of values") ?? Sampling.Points,
            Floor = table.Find("floor") is { } floor ? Positive(floor) : 0,
        };
        var name = table.Need("name", "name = \"my-solver\"");
        return name.Text().Length is > 0 and <= 200 && !name.Text().Any(char.IsControl)
            ? new(name.Text(), command.With(solver, s => s.Validated()), Positive(order))
            : throw name.Fault("a name is one line, not empty, and within the limit of 200 characters");
    }

    private static double Positive(TomlValue value) =>
        value.Number() > 0 ? value.Number() : throw value.Fault("a positive number is needed here");
}
