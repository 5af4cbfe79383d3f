namespace Mms.Harness.Discrete;

/// <summary>Finds what a manufactured problem leaves untested, or tests unfairly.</summary>
internal static class WeakProblem
{
    private const int Samples = 500;
    private const int SamplesOfSource = 24;
    private const double Vanishing = 1e-11;
    private const double Negligible = 1e-3;

    public static IEnumerable<string> Warnings(GridLevel level)
    {
        var problem = level.Problem;
        var (space, exact) = (level.Space, level.Solution.Truncation.Exact);
        var warnings = Warnings(problem, [.. Sampled(space.Count).Select(space.PointOf)], 0).Concat(Singularities(problem, space));
        return problem is not Derivative && space.Total > space.Count
            && Vectors.MaxAbs(exact.AsSpan(space.Count)) <= Vanishing * Vectors.MaxAbs(exact)
            ? warnings.Append(
                "The boundary data are all zero, so a fault in how they enter the scheme would go unseen. Add a term that does not vanish on the boundary.")
            : warnings;
    }

    public static IEnumerable<string> Warnings(Problem problem, IReadOnlyList<Point> points, double time)
    {
        bool Turns(Expr node) => (node.Arguments is [var a, var b] ? a - b : node.Arguments[0]).Compile() is var side
            && Sampled(points.Count).Select(i => side(points[i].X, points[i].Y, points[i].Z, time) > 0).Distinct().Count() > 1;
        if (Expr.InOrder(problem.Exact.Select(u => u.Expr)).Where(node => node.Function is { IsSmooth: false }).Take(20)
            .FirstOrDefault(Turns) is { } kink)
        {
            yield return $"The solution is not smooth where its {kink.Function!.Name}(…) turns, so a right scheme may lose its order. Choose a smooth one.";
        }
        if (SourceVanishes(problem, points, time))
        {
            yield return "The source vanishes for this solution, so a fault in how it enters the scheme, "
                + "or a wrong factor on the whole operator, would go unseen.";
        }
        foreach (var terms in problem.TermsByEquation().Where(terms => terms.Length > 1))
        {
            var sizes = Array.ConvertAll(terms, term => term.Values.Select(Compiler.Compile)
                .SelectMany(value => Sampled(points.Count).Select(i => Math.Abs(value(points[i].X, points[i].Y, points[i].Z, time))))
                .Where(double.IsFinite).DefaultIfEmpty().Max());
            foreach (var (term, size) in terms.Zip(sizes).Where(item => item.Second <= Negligible * sizes.Max()))
            {
                yield return size <= Vanishing * sizes.Max()
                    ? $"The term '{term.Name}' vanishes for this solution, so a fault in it may go unseen. Choose a solution on which it does not."
                    : $"The term '{term.Name}' is negligible, {(size / sizes.Max()).Show("G1")} of the greatest, so a fault in it may go unseen. "
                        + "Choose coefficients that make the terms alike in size.";
            }
        }
    }

    // The source is held against the terms that it is summed from, however the operator is spelt.
    private static bool SourceVanishes(Problem problem, IReadOnlyList<Point> points, double time) =>
        problem is not Derivative && problem.Sources.All(source => Sampled(points.Count, SamplesOfSource).All(i =>
        {
            var (value, magnitude) = source.Expr.WithMagnitudeAt(points[i], time);
            return Math.Abs(value) <= Vanishing * magnitude;
        }));

    private static IEnumerable<string> Singularities(Problem problem, Space space) =>
        Enumerable.Range(space.Count, space.Total - space.Count).Select(space.PointOf)
            .Where(point => problem.Sources.Any(f => !double.IsFinite(f.Unchecked(point)))).Take(1)
            .Select(point =>
                $"The source is not finite at {point.Show(problem.Dimension)}, on the boundary. If the solution is singular there, a right scheme may lose its order.");

    private static IEnumerable<int> Sampled(int count, int most = Samples) => count <= most
        ? Enumerable.Range(0, count)
        : Enumerable.Range(0, most).Select(k => (int)(Noise.Scramble((ulong)k) % (ulong)count));
}
