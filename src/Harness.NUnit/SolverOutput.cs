using Mms.Harness.Convergence;
using Mms.Harness.Discrete;

namespace Mms.NUnit;

/// <summary>What a solver gave on one level, and the problem as it stands when the solver ends.</summary>
internal sealed record SolverOutput(Problem Problem, Grid Grid, double Step, double[] Values)
{
    /// <summary>Whether there is a value for each unknown, or for each node.</summary>
    public bool HasWantedCount => Values.Length == Space.Count || Values.Length == Space.Values;

    public string Wanted => ValueLayout.Wanted(Grid, Fields);

    private int Fields => Problem.Exact.Length;

    private Space Space => Grid.Nodes.WithComponents(Fields);

    public ArgumentException WrongCount() => new(
        $"the solver gave {Values.Length} values for {Space.Count} unknowns, or {Space.Values} with the boundary. "
        + Wanted);

    public bool Fits(ValueLayout layout) => layout.Read(Values, Grid, Fields) is not null;

    public ErrorSample Error(Norm norm) => ErrorOf(Values, norm);

    /// <summary>The error if the values are in this layout; null if they are too many or too few for it.</summary>
    public ErrorSample? Error(Norm norm, ValueLayout layout) =>
        layout.Read(Values, Grid, Fields) is { } unknowns ? ErrorOf(unknowns, norm) : null;

    private ErrorSample ErrorOf(double[] y, Norm norm)
    {
        var space = Space;
        var errors = Vectors.Of(space.Count, i => y[i] - Problem.Solution(space.PointOf(i), space.FieldOf(i)));
        return new(Step, space.Norm(norm, errors));
    }
}
