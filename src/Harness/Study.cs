namespace Mms.Harness;

/// <summary>A manufactured problem, a sequence of grids, and the schemes to drive through them.</summary>
public sealed class Study
{
    /// <summary>A study built in code.</summary>
    public Study(string name, Problem problem, Refinement refinement, params IScheme[] schemes)
        : this(name, problem, refinement, [.. schemes.Select(scheme => new SchemeEntry(scheme.Name) { Scheme = scheme })],
            new(problem, refinement.Description))
    {
        if (problem.Dimension != refinement.Box.Dimension)
        {
            throw new InputException($"the problem is in {problem.Dimension}D and the grids are in {refinement.Box.Dimension}D");
        }
    }

    internal Study(string name, Problem problem, Refinement? refinement, IReadOnlyList<SchemeEntry> entries, Setup setup)
    {
        if (entries.Count == 0)
        {
            throw new InputException($"the study '{name}' has no scheme");
        }
        (Name, Problem, Refinement, Setup) = (name, problem, refinement, setup);
        // The same scheme twice, say under two claimed orders, must not share a baseline.
        Entries = [.. entries.Select((entry, i) => entry with { Repeat = entries.Take(i).Count(earlier => earlier.Label == entry.Label) })];
    }

    /// <summary>The name under which results and baselines are kept.</summary>
    public string Name { get; }

    internal Problem Problem { get; }

    /// <summary>Null if only outside solvers run: they make their own grids.</summary>
    internal Refinement? Refinement { get; private set; }

    internal IReadOnlyList<SchemeEntry> Entries { get; }

    internal Setup Setup { get; }

    /// <summary>Warnings that every run of the study carries.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The budget for finer levels; null to keep to the stated ones.</summary>
    internal Settling? Settling { get; private set; }

    /// <summary>
    /// Studies of the harness's choosing, with every kind of problem and grid that the scheme does not refuse: variable coefficients,
    /// unequal steps, non-zero boundary data and no symmetry. They settle, within the default budget.
    /// </summary>
    public static IReadOnlyList<Study> Battery(IScheme scheme) => new Battery(scheme).Studies().ConvertAll(study => study.WithSettling());

    /// <summary>Reads a study file.</summary>
    /// <exception cref="InputException">The file is bad. The message has the line, the column and the cause.</exception>
    public static Study Load(string path, SchemeCatalog schemes) => new StudyFile(path).Study(schemes);

    /// <summary>
    /// A copy whose runs add a finer level while a verdict is inconclusive and finer levels can help. The stated levels alone go
    /// to the baseline.
    /// </summary>
    /// <param name="time">The most time that one run may spend on added levels; by default two minutes.</param>
    /// <param name="gigabytes">The most memory that an added level may need; by default 4.</param>
    public Study WithSettling(TimeSpan? time = null, double? gigabytes = null)
    {
        if (time <= TimeSpan.Zero || gigabytes is not (null or > 0))
        {
            throw new InputException("the budgets of time and memory must be positive");
        }
        return With(Settling.Within(time?.TotalSeconds, gigabytes));
    }

    /// <summary>Runs every scheme, and compares each with its baseline if <paramref name="baselines"/> names a folder.</summary>
    public IReadOnlyList<RunResult> Run(string? baselines = null) =>
        [.. Entries.Select(entry => Runner.Run(this, entry, new() { Baselines = baselines }))];

    internal Study With(Settling? settling)
    {
        var copy = (Study)MemberwiseClone();
        copy.Settling = settling;
        return copy;
    }

    internal Study With(Refinement refinement)
    {
        var copy = (Study)MemberwiseClone();
        copy.Refinement = refinement;
        return copy;
    }
}
