using Mms.Harness.Discrete;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>What the two doors for a scheme in C# share: their grids, and the warnings of their systems.</summary>
internal abstract class SchemeDoor : IDoor
{
    private readonly List<string> warnings = [];

    protected SchemeDoor(Func<Problem, Grid, Discretization> discretize, Problem problem, Refinement refinement)
    {
        var finest = refinement.Levels[^1].Name;
        Limits.RequireMemory(MemoryEstimate.Least(refinement), $"grid.cells: the level of {finest}");
        Discretize = discretize;
        Problem = problem;
        Refinement = refinement;
    }

    public Ladder Ladder => Refinement.Ladder;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Whether to look for what the manufactured problem leaves untested.</summary>
    public bool WarnsOfTheProblem { get; init; }

    protected Func<Problem, Grid, Discretization> Discretize { get; }

    protected Problem Problem { get; }

    protected Refinement Refinement { get; private set; }

    protected Extremes Extremes { get; } = new();

    public abstract SolvedLevel Open(int index, CancellationToken cancellation);

    public double AddFiner()
    {
        Refinement = Refinement.WithFinerLevel();
        return MemoryEstimate.Likely(Problem, Refinement);
    }

    public void Dispose()
    {
    }

    /// <summary>The level, which adds its system's warnings to the door's once it is solved.</summary>
    protected SolvedLevel Warning(SolvedLevel level, GridSystem system, bool showsTheProblem) => level with
    {
        Fields = () =>
        {
            var fields = level.Fields();
            warnings.AddRange(WarningsOf(system));
            if (WarnsOfTheProblem && showsTheProblem)
            {
                warnings.AddRange(WeakProblem.Warnings(system));
                warnings.AddRange(BlindEnd.Warnings(level.Problem, level.Domain));
            }
            return fields;
        },
    };

    private static IEnumerable<string> WarningsOf(GridSystem system)
    {
        // A grid warns of its control volumes, which elements do not use.
        var ofGrid = system.System.Parts.Elements is null ? system.Grid.Warnings : [];
        return ofGrid.Concat(system.System.Parts.Warnings).Concat(system.Solution.Warnings)
            .Select(text => $"On {system.Size.Cells} cells: {text}");
    }
}
