using Mms.Harness.Problems;

namespace Mms.Harness;

/// <summary>What any problem can be given besides its equation. Each method returns a copy.</summary>
public static class ProblemOptions
{
    /// <summary>Errors are taken only in a region, such as <c>"x &lt; 0.8"</c>, as away from a layer.</summary>
    public static T WithErrorsWhere<T>(this T problem, string region)
        where T : Problem =>
        (T)problem.With(
            problem.Data with { ErrorsWhere = Formula.ParseRegion(region, "errors-where", new(problem.Dimension)) });

    /// <summary>These parts of the boundary have their conditions, besides any that were named before.</summary>
    public static T WithBoundary<T>(this T problem, params Boundary[] parts)
        where T : Problem
    {
        var geometry = problem.Data.Geometry;
        var added = parts.Select(part => part.In(ProblemData.ScopeOf(problem.Dimension)));
        return problem.WithGeometry(new(problem.Dimension, geometry.Coordinates, [.. geometry.Parts, .. added]));
    }

    /// <summary>The equation in these coordinates.</summary>
    public static T WithCoordinates<T>(this T problem, CoordinateSystem coordinates)
        where T : Problem =>
        problem.WithGeometry(new(problem.Dimension, coordinates, problem.Data.Geometry.Parts));

    /// <summary>The equation gains the term c u, for this formula c.</summary>
    public static T WithReaction<T>(this T problem, string c)
        where T : ConvectionDiffusion =>
        (T)problem.With(
            problem.Data.With("reaction", Formula.Parse(c, "reaction", ProblemData.ScopeOf(problem.Dimension))));

    /// <summary>The equation gains ∂u/∂t, and runs over this interval. Its formulas may use t.</summary>
    public static T WithTime<T>(this T problem, double start, double end)
        where T : ConvectionDiffusion => start < end && double.IsFinite(end - start)
        ? (T)problem.With(problem.Data with { Time = (start, end), Now = start })
        : throw new InputException("the end of the time must come after its start");

    private static T WithGeometry<T>(this T problem, Geometry geometry)
        where T : Problem =>
        (T)problem.With(problem.Data with { Geometry = geometry });
}
