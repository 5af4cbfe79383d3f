using Mms.Harness.Refining;
using Mms.Harness.Results;

namespace Mms.Harness.Plans;

/// <summary>A study that can be run: a problem, and entries that each know their own levels.</summary>
internal sealed record Plan
{
    public Plan(string name, Problem problem, Setup setup, IReadOnlyList<Entry> entries)
    {
        if (entries.Count == 0)
        {
            throw new InputException($"the study '{name}' has no scheme");
        }
        foreach (var entry in entries)
        {
            entry.RequireWellPosed(problem);
        }
        Name = name;
        Problem = problem;
        Setup = problem.Data.Time is var (start, end) && entries.OfType<SchemeEntry>().Any()
            ? setup with { Grid = $"{setup.Grid}, from t = {start.Show("G10")} to {end.Show("G10")}" }
            : setup;

        // The same scheme twice, say under two claimed orders, must not share a baseline.
        int Earlier(int index) => entries.Take(index).Count(entry => entry.Label == entries[index].Label);
        Entries = [.. entries.Select((entry, index) => entry with { Repeat = Earlier(index) })];
    }

    public string Name { get; }

    public Problem Problem { get; }

    public Setup Setup { get; }

    public IReadOnlyList<Entry> Entries { get; private init; }

    /// <summary>Warnings that every run of the study carries.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Whether the harness added the study to a set whose baselines a user may have stored before.</summary>
    public bool MayLackBaseline { get; init; }

    /// <summary>The budget for finer levels; null to keep to the stated ones.</summary>
    public Settling? Settling { get; init; }

    public IReadOnlyList<Job> Jobs => [.. Entries.Select(entry => new Job(this, entry))];

    /// <summary>
    /// The memory to set aside for a run, allowing for wider stencils, two sets of nodes, and settling.
    /// </summary>
    public double AmpleMemory(Refinement refinement) =>
        Math.Max(2 * MemoryEstimate.Likely(Problem, refinement), Settling?.Bytes ?? 0);

    /// <summary>The plan with these claims added to those of every entry.</summary>
    public Plan WithClaims(Claim[] claims)
    {
        Entry Claiming(Entry entry) =>
            entry with { Demands = entry.Demands with { Claims = [.. entry.Demands.Claims, .. claims] } };

        return this with { Entries = [.. Entries.Select(Claiming)] };
    }

    public static Plan Of(string name, Problem problem, Refinement refinement, params IScheme[] schemes)
    {
        if (problem.Dimension != refinement.Box.Dimension)
        {
            throw new InputException(
                $"the problem is in {problem.Dimension}D and the grids are in {refinement.Box.Dimension}D");
        }
        var entries = Array.ConvertAll(schemes, scheme => SchemeEntry.Of(scheme, refinement));
        Array.ForEach(entries, entry => entry.RequireFit(problem));
        var parameters = problem.Data.Parameters.Select(entry => new NamedFormula(entry.Key, entry.Value.Text));
        return new(name, problem, new(problem, refinement.Description, parameters), entries);
    }
}
