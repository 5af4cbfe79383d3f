using Mms.Harness.Discrete;

namespace Mms.Harness.Producing;

/// <summary>The door for a scheme in C# with no stepper.</summary>
internal sealed class SteadyDoor : SchemeDoor
{
    private readonly Workspace workspace;

    // The coarsest level may have too few nodes to show what a problem exercises.
    private readonly int showsTheProblem;

    public SteadyDoor(Func<Problem, Grid, Discretization> discretize, Problem problem, Refinement refinement)
        : base(discretize, problem, refinement)
    {
        workspace = new(Assemble);
        showsTheProblem = Math.Min(1, refinement.Levels.Count - 1);
    }

    public override SolvedLevel Open(int index, CancellationToken cancellation)
    {
        var system = workspace.Open(index);
        if (index + 1 < Refinement.Levels.Count)
        {
            workspace.AssembleAhead(system, index + 1);
        }
        return Warning(SchemeSamples.LevelOf(system, Refinement.Domain), system, index == showsTheProblem);
    }

    private GridSystem Assemble(int index) => new(
        Discretize, Problem, Refinement.GridAt(index), Refinement.Levels[index])
    {
        IsCoarsest = index == 0,
        Extremes = Extremes,
    };
}
