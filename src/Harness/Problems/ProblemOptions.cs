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
}
