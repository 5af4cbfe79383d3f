using Mms.Harness.Discrete;
using Mms.Harness.Problems;

namespace Mms.Harness.Producing;

/// <summary>
/// The solution of a scheme in C# as samples: at its nodes, and for finite elements within each cell.
/// </summary>
internal static class SchemeSamples
{
    // Exact for the square of the error's leading term, which is quadratic.
    private const int PointsPerAxis = 3;

    // The roundings that the value of a finite element function takes, at a point within a cell.
    private const double RoundingsOfAValue = 4;

    public static SolvedLevel LevelOf(GridSystem steady, Domain domain) =>
        new(steady.Size, steady.Size.Step, steady.Problem, domain)
        {
            Fields = () => Of(steady, isAgainstNodalValues: false),
            Norms = NormsOf(steady),
            Steady = steady,
        };

    public static Norm[] NormsOf(GridSystem system) =>
        system.System.Parts.Elements is null ? [Norm.L2, Norm.Max] : [Norm.L2, Norm.Max, Norm.H1];

    /// <param name="system">The system, which is solved now if it was not.</param>
    /// <param name="isAgainstNodalValues">
    /// In time alone the source is made for the nodal values of u, so their interpolant is the exact solution.
    /// </param>
    public static FieldSamples[] Of(GridSystem system, bool isAgainstNodalValues)
    {
        var solution = system.Solution;
        var values = new Values(solution.Values, solution.Truncation.Exact, solution.Rounding);
        return Fields(system, values, isAgainstNodalValues ? null : system.Problem);
    }

    /// <summary>A function with these values at the unknowns and zero on the boundary, as an error.</summary>
    public static FieldSamples[] OfFunction(GridSystem system, double[] function)
    {
        var zero = new double[function.Length];
        return Fields(system, new(function, zero, zero), exact: null);
    }

    /// <summary>The nodal values of a scalar solution on its way, whose rounding is not known.</summary>
    public static void AtNodes(Space space, double[] y, double[] u, ISampleSink sink)
    {
        for (var i = 0; i < space.Count; i++)
        {
            sink.Add(new(space.PointOf(i), space.WeightOf(i), y[i], u[i]));
        }
    }

    private static FieldSamples[] Fields(GridSystem system, Values values, Problem? exact)
    {
        var space = system.Space;
        FieldSamples Field(int field)
        {
            var count = space.Fields == 1 ? space.Count : Enumerable.Range(0, space.Count).Count(IsOwn);
            return new(count, sink => AtNodes(space, field, values, sink))
            {
                Integrands = system.System.Parts.Elements is { } elements
                    ? sink => InCells(system, elements, values, exact, sink)
                    : null,
            };

            bool IsOwn(int entry) => space.FieldOf(entry) == field;
        }
        return [.. Enumerable.Range(0, space.Fields).Select(Field)];
    }

    private static void AtNodes(Space space, int field, Values values, ISampleSink sink)
    {
        var (y, u, rounding) = values;
        for (var i = 0; i < space.Count; i++)
        {
            if (space.Fields == 1 || space.FieldOf(i) == field)
            {
                sink.Add(new(space.PointOf(i), space.WeightOf(i), y[i], u[i]) { Rounding = rounding[i] });
            }
        }
    }

    // With no exact formula, the function that is sampled is the interpolant of the nodal errors.
    private static void InCells(
        GridSystem system, ElementMesh elements, Values values, Problem? exact, ISampleSink sink)
    {
        var unknowns = system.Space.Count;
        var dust = RoundingsOfAValue * Rounding.Unit * system.Solution.Truncation.Size;
        double NodalError(int entry) => entry < unknowns ? values.Solved[entry] - values.Exact[entry] : 0;

        var own = new double[elements.CornersPerCell];
        var disturbance = new double[elements.CornersPerCell];
        elements.ForEachPoint(PointsPerAxis, (at, entries) =>
        {
            for (var i = 0; i < own.Length; i++)
            {
                own[i] = exact is null ? NodalError(entries[i]) : values.Solved[entries[i]];
                disturbance[i] = entries[i] < unknowns ? values.Rounding[entries[i]] : 0;
            }
            var steepest = at.Gradients.Max(gradient => gradient.Length);
            sink.Add(new(at.Point, at.Weight, at.ValueOf(own), exact?.Solution(at.Point) ?? 0)
            {
                Rounding = double.Hypot(at.ValueOf(disturbance), dust),
                SlopeError = (at.GradientOf(own) - (exact?.Gradient(at.Point) ?? default)).ScaledLength,
                SlopeRounding = double.Hypot(at.GradientOf(disturbance).ScaledLength, dust * steepest),
            });
        });
    }

    private sealed record Values(double[] Solved, double[] Exact, double[] Rounding);
}
