using Mms.Harness.Formats;
using Mms.Harness.Plans;
using Mms.Harness.Results;

namespace Mms.Harness.StudyFiles;

/// <summary>Reads one <c>[[scheme]]</c>.</summary>
internal static class SchemeSection
{
    public static readonly string[] CommonKeys = ["name", "order", "norms", "require", "expect-failure"];

    public static Entry Read(TomlValue table, SchemeCatalog catalog, GridSection grids, Problem problem)
    {
        Entry entry = IsOutside(table, catalog)
            ? SolverSection.Read(table, grids, problem)
            : InCSharp(table, catalog, grids, problem);
        var demands = ReadDemands(table, takesOrder: entry is SchemeEntry);
        if (entry is SolverEntry)
        {
            LaunchSection.RequireCheckable(table, demands);
        }
        return entry with { Demands = demands };
    }

    // A scheme in C# may have an option of its own that is called 'output'.
    private static bool IsOutside(TomlValue table, SchemeCatalog catalog)
    {
        var name = Names.Normal(table.Find("name")?.Text() ?? "");
        var isInCatalog = catalog.SchemeNames.Any(known => Names.Normal(known) == name);
        return table.Find("command") is not null
            || (!isInCatalog && (table.Find("commands") ?? table.Find("output")) is not null);
    }

    private static SchemeEntry InCSharp(TomlValue table, SchemeCatalog catalog, GridSection grids, Problem problem)
    {
        var name = KnownName(table, catalog);
        var options = new SchemeOptions(table);
        var scheme = table.Blame(() => catalog.Create(name, options));
        var stepper = options.Known.ContainsKey("stepper") ? null : StepperOf(table, catalog, options);
        if (stepper is null && problem.Data.Time is not null)
        {
            table.Need("stepper", "stepper = \"crank-nicolson\", since the problem has a time");
        }
        table.Forbid("without a 'command'", SolverSection.Keys.Except(options.Known.Keys));
        table.Allow([.. CommonKeys, "stepper", .. options.Known.Keys]);
        var entry = new SchemeEntry(name, scheme, grids.Refinement) { Options = options.Given, Stepper = stepper };
        (table.Find("stepper") ?? table).Blame(() => entry.RequireFit(problem));
        return entry;
    }

    private static IStepper? StepperOf(TomlValue table, SchemeCatalog catalog, SchemeOptions options)
    {
        if (table.Find("stepper")?.Choice("stepper", catalog.StepperNames) is not { } name)
        {
            return null;
        }
        options.Given["stepper"] = name;
        return table.Blame(() => catalog.CreateStepper(name, options));
    }

    private static string KnownName(TomlValue table, SchemeCatalog catalog)
    {
        var given = table.Find("name")?.Text();
        if (given is not null && catalog.SchemeNames.Any(known => Names.Normal(known) == Names.Normal(given)))
        {
            return Names.Choose("scheme", given, catalog.SchemeNames);
        }

        // A misspelt 'name' or 'command' is the likelier cause.
        string[] vital = ["name", "command", "output"];
        bool IsMisspelt(string key) => Names.Normal(key) != "name" && Wording.Unknown("key", key, vital).EndsWith('?');
        table.Allow([.. table.Table.Keys.Where(key => !IsMisspelt(key)), .. vital]);
        var name = table.Need("name", "name = \"regularized/central\"");
        var unknown = Wording.Unknown("scheme", name.Text(), catalog.SchemeNames);
        throw name.Fault($"{unknown} (one of your own needs --plugin, or a 'command')");
    }

    private static Demands ReadDemands(TomlValue table, bool takesOrder)
    {
        List<string> Checks(string key) =>
            table.Find(key)?.Items().ConvertAll(item => item.Choice("check", CheckNames.OfClaims)) ?? [];

        var norms = table.Find("norms");
        var demands = new Demands
        {
            Order = takesOrder ? table.Find("order")?.Positive() : null,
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
}
