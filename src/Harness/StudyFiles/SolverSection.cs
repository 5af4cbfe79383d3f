using Mms.Harness.Formats;
using Mms.Harness.Solvers;

namespace Mms.Harness.StudyFiles;

/// <summary>Reads a <c>[[scheme]]</c> that is an outside solver.</summary>
internal static class SolverSection
{
    public static readonly string[] Keys = ["command", "launcher", "timeout", "values", "floor"];

    // Past this a timer overflows.
    private const double MostSeconds = 2e6;

    public static SolverEntry Read(TomlValue table, TomlValue command, GridSection grids)
    {
        table.Allow([.. SchemeSection.CommonKeys, .. Keys]);
        var order = table.Need("order", "order = 2");
        var levels = grids.OutsideLevels();
        var domain = levels[^1].Mesh?.Domain ?? grids.Domain.ForSolver();
        var launcher = Words(table.Find("launcher"));
        var solver = new OutsideSolver(launcher, Words(command), grids.Folder, levels, domain, grids.Domain.Time)
        {
            Timeout = table.Find("timeout")?.Positive() is { } seconds
                ? TimeSpan.FromSeconds(Math.Min(seconds, MostSeconds))
                : null,
            Values = table.Find("values")?.Choice<Sampling>("kind of values") ?? Sampling.Points,
            Floor = table.Find("floor")?.Positive() ?? 0,
        };
        var name = table.Need("name", "name = \"my-solver\"");
        StudyFile.RequireName(name.Text(), name);
        return new(name.Text(), command.Blame(solver.Validated), order.Positive());
    }

    private static List<string> Words(TomlValue? list)
    {
        if (list is { IsList: false })
        {
            throw list.Fault(
                "no shell splits a command: write a list, as in [\"./solver\", \"{cells}\", \"{output}\"]");
        }
        return list?.Items().ConvertAll(item => item.FormulaText()) ?? [];
    }
}
