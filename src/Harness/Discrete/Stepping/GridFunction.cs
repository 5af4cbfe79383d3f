using Mms.Harness.Discrete;

namespace Mms.Harness;

/// <summary>
/// A grid function within one time step. It is a formula and holds no numbers: Mms evaluates it, for the solution and
/// for the operator of the step alike.
/// </summary>
public sealed class GridFunction
{
    internal GridFunction(IReadOnlyList<(Stage Stage, double Weight)> terms) => Terms = terms;

    internal IReadOnlyList<(Stage Stage, double Weight)> Terms { get; }

    /// <summary>The sum.</summary>
    public static GridFunction operator +(GridFunction a, GridFunction b) => Of(a.Terms.Concat(b.Terms));

    /// <summary>The difference.</summary>
    public static GridFunction operator -(GridFunction a, GridFunction b) => a + -1 * b;

    /// <summary>The multiple.</summary>
    public static GridFunction operator *(double factor, GridFunction a) =>
        Of(a.Terms.Select(term => (term.Stage, factor * term.Weight)));

    /// <summary>The quotient.</summary>
    public static GridFunction operator /(GridFunction a, double divisor) =>
        Of(a.Terms.Select(term => (term.Stage, term.Weight / divisor)));

    private static GridFunction Of(IEnumerable<(Stage Stage, double Weight)> terms) => new(
    [
        .. terms.GroupBy(term => term.Stage, (stage, alike) => (Stage: stage, Weight: alike.Sum(term => term.Weight)))
            .Where(term => term.Weight != 0),
    ]);
}
