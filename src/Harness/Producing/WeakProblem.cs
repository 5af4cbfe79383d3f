using Mms.Harness.Discrete;
using Mms.Harness.Problems;

namespace Mms.Harness.Producing;

/// <summary>Finds what a manufactured problem leaves untested, or tests unfairly.</summary>
internal sealed class WeakProblem
{
    private const int MostPoints = 500;
    private const int PointsForSource = 24;
    private const int MostKinks = 20;
    private const double Vanishing = 1e-11;
    private const double Negligible = 1e-3;

    private readonly Problem problem;
    private readonly List<Point> points;
    private readonly double time;

    private WeakProblem(Problem problem, List<Point> points, double time)
    {
        this.problem = problem;
        this.points = points;
        this.time = time;
    }

    public static IEnumerable<string> Warnings(GridSystem level)
    {
        var inner = Sampled(level.Space.Count, MostPoints).Select(level.Space.PointOf);
        return Warnings(level.Problem, [.. inner], level.Problem.Now).Concat(OnTheBoundary(level));
    }

    public static IEnumerable<string> Warnings(Problem problem, IReadOnlyList<Point> points, double time)
    {
        var weak = new WeakProblem(problem, [.. Sampled(points.Count, MostPoints).Select(i => points[i])], time);

        // Where the flux is known, a kink that does not fit it has been refused.
        if (!problem.HasFlux && weak.Kink() is { } function)
        {
            yield return $"The solution is not smooth where its {function}(…) turns, "
                + "so a right scheme may lose its order. Choose a smooth one.";
        }
        if (weak.SourceVanishes())
        {
            yield return "The source vanishes for this solution, so a fault in how it enters the scheme, "
                + "or a wrong factor on the whole operator, would go unseen.";
        }
        foreach (var warning in problem.TermsByEquation().Where(terms => terms.Length > 1).SelectMany(weak.SmallTerms))
        {
            yield return warning;
        }
    }

    private static IEnumerable<string> OnTheBoundary(GridSystem level)
    {
        var problem = level.Problem;
        var space = level.Space;
        var rim = Enumerable.Range(space.Count, space.Total - space.Count).Select(space.PointOf);
        bool IsSingular(Point point) =>
            problem.Sources.Any(source => !double.IsFinite(source.Unchecked(point, problem.Now)));
        if (rim.Where(IsSingular).Take(1).ToList() is [var singular])
        {
            yield return $"The source is not finite at {singular.Show(problem.Dimension)}, on the boundary. "
                + "If the solution is singular there, a right scheme may lose its order.";
        }
        var truncation = level.Solution.Truncation;
        var exact = truncation.Exact;
        var dataVanish = Vectors.MaxAbs(exact.AsSpan(space.Count..space.Values)) <= Vanishing * truncation.Size
            && (space.Values == space.Total
                || Vectors.MaxAbs(exact.AsSpan(space.Values)) <= Vanishing * FluxSize(level));
        if (problem is not Derivative && space.Total > space.Count && dataVanish)
        {
            yield return "The boundary data are all zero, so a fault in how they enter the scheme would go unseen. "
                + "Add a term that does not vanish on the boundary.";
        }
    }

    private static double FluxSize(GridSystem level) => (
        from node in Sampled(level.Space.Count, MostPoints)
        from flux in level.Problem.Fluxes.SelectMany(vector => vector)
        select Math.Abs(flux.Unchecked(level.Space.PointOf(node), level.Problem.Now))).Max();

    private static IEnumerable<int> Sampled(int count, int most) =>
        count <= most ? Enumerable.Range(0, count) : Noise.Indices(count, most);

    private IEnumerable<double> Values(Expr expr)
    {
        var value = expr.Compile();
        return points.Select(point => value(point.X, point.Y, point.Z, time));
    }

    /// <summary>The name of a function in the solution that changes its branch within the domain.</summary>
    private string? Kink()
    {
        bool Turns(Expr call) =>
            Values(call.Arguments is [var a, var b] ? a - b : call.Arguments[0])
                .Select(side => side > 0)
                .Distinct()
                .Count() > 1;

        var calls = Expr.InOrder(problem.Exact.Select(u => u.Expr)).Where(node => node.Function is { IsSmooth: false });
        return calls.Take(MostKinks).FirstOrDefault(Turns)?.Function?.Name;
    }

    // The source is held against the terms that it is summed from, however the operator is spelt.
    private bool SourceVanishes()
    {
        bool VanishesAt(Formula source, Point point)
        {
            var (value, magnitude) = source.Expr.WithMagnitudeAt(point, time);
            return Math.Abs(value) <= Vanishing * magnitude;
        }

        var few = Sampled(points.Count, PointsForSource).Select(i => points[i]).ToList();
        return problem is not Derivative
            && problem.Sources.All(source => few.TrueForAll(point => VanishesAt(source, point)));
    }

    private IEnumerable<string> SmallTerms(Term[] terms)
    {
        double Size(Term term) => term.Values.SelectMany(Values).Where(double.IsFinite).DefaultIfEmpty().Max(Math.Abs);
        var sizes = Array.ConvertAll(terms, Size);
        var greatest = sizes.Max();
        foreach (var (term, size) in terms.Zip(sizes))
        {
            if (size <= Vanishing * greatest)
            {
                yield return $"The term '{term.Name}' vanishes for this solution, so a fault in it may go unseen. "
                    + "Choose a solution on which it does not.";
            }
            else if (size <= Negligible * greatest)
            {
                yield return $"The term '{term.Name}' is negligible, {(size / greatest).Show("G1")} of the greatest, "
                    + "so a fault in it may go unseen. Choose coefficients that make the terms alike in size.";
            }
        }
    }
}
