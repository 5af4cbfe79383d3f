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

    /// <summary>The problem over an interval of time. A built-in equation gains ∂u/∂t.</summary>
    public static T WithTime<T>(this T problem, double start, double end)
        where T : Problem
    {
        if (problem is Elasticity or Derivative || !(start < end && double.IsFinite(end - start)))
        {
            throw new InputException(
                "a time runs from a start to a later end, and is for a scalar or a custom equation");
        }
        return (T)problem.With(problem.Data with { Time = (start, end), Now = start });
    }

    /// <summary>
    /// These fields are known only up to a constant, as a pressure is. Their errors lose their means.
    /// </summary>
    public static T UpToAConstant<T>(this T problem, params string[] fields)
        where T : Problem =>
        (T)problem.With(problem.UpToConstant([.. fields]));

    private static T WithGeometry<T>(this T problem, Geometry geometry)
        where T : Problem =>
        (T)problem.With(problem.Data with { Geometry = geometry });
}
