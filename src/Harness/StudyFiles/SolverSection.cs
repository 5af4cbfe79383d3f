using Mms.Harness.Formats;
using Mms.Harness.Plans;
using Mms.Harness.Producing;

namespace Mms.Harness.StudyFiles;

/// <summary>Reads a <c>[[scheme]]</c> that is an outside solver.</summary>
internal static class SolverSection
{
    public static readonly string[] Keys = [.. LaunchSection.Keys, "timeout", "values", "floor", "data", "fields"];

    // Past this a timer overflows.
    private const double MostSeconds = 2e6;

    public static SolverEntry Read(TomlValue table, GridSection grids, Problem problem)
    {
        table.Allow([.. SchemeSection.CommonKeys, .. Keys]);
        var order = table.Need("order", "order = 2");
        var ladder = grids.OutsideLadder();
        var domain = ladder.Rungs[^1].Mesh?.Domain ?? grids.Domain.ForSolver();
        var solver = new OutsideSolver(grids.Folder, ladder, domain, grids.Domain.Time)
        {
            Timeout = table.Find("timeout")?.Positive() is { } seconds
                ? TimeSpan.FromSeconds(Math.Min(seconds, MostSeconds))
                : null,
            Values = table.Find("values")?.Choice<Sampling>("kind of values") ?? Sampling.Points,
            Data = table.Find("data")?.Choice<DataPlace>("place of data"),
            FieldNames = FieldNames(table.Find("fields"), problem),
            Floor = table.Find("floor")?.Positive() ?? 0,
        };
        var name = table.Need("name", "name = \"my-solver\"");
        StudyFile.RequireName(name.Text(), name);
        return new(name.Text(), LaunchSection.Read(table, solver, problem), Orders(order, table, problem));
    }

    private static List<ClaimedOrder> Orders(TomlValue order, TomlValue table, Problem problem)
    {
        var given = order.IsTable
            ? order.Table.ToDictionary(entry => entry.Key, entry => entry.Value.Positive())
            : new() { [""] = order.Positive() };
        var norms = table.Find("norms")?.Items().ConvertAll(item => item.Choice<Norm>("norm"));
        return order.Blame(() => ClaimedOrders.Of(given, norms is [] ? null : norms, problem));
    }

    private static Dictionary<string, string> FieldNames(TomlValue? fields, Problem problem)
    {
        foreach (var (name, value) in fields?.Table ?? [])
        {
            if (!problem.ComponentsNamed(name).Any())
            {
                throw value.Fault(Wording.Unknown("field", name, problem.Fields));
            }
        }
        return fields?.Table.ToDictionary(entry => entry.Key, entry => entry.Value.Text()) ?? [];
    }
}
