namespace Mms.Harness;

/// <summary>Finds what a manufactured problem leaves untested.</summary>
internal static class WeakProblem
{
    private const int Samples = 500;
    private const double Vanishing = 1e-11;
    private const double Negligible = 1e-3;

    public static IEnumerable<string> Warnings(Problem problem, Level level)
    {
        var (space, exact) = (level.Space, level.Solution.Truncation.Exact);
        var warnings = Warnings(problem, [.. Sampled(space.Count).Select(space.PointOf)], 0);
        return problem is not Derivative && space.Total > space.Count && Vectors.MaxAbs(exact.AsSpan(space.Count)) <= Vanishing * Vectors.MaxAbs(exact)
            ? warnings.Append("The boundary data are all zero, so a fault in how they enter the scheme would go unseen. Add a term that does not vanish on the boundary.")
            : warnings;
    }

    public static IEnumerable<string> Warnings(Problem problem, IReadOnlyList<Point> points, double time)
    {
        foreach (var terms in problem.TermsByEquation().Where(terms => terms.Length > 1))
        {
            var sizes = Array.ConvertAll(terms, term => term.Values.Select(Compiler.Compile)
                .SelectMany(value => Sampled(points.Count).Select(i => Math.Abs(value(points[i].X, points[i].Y, points[i].Z, time)))).Where(double.IsFinite).DefaultIfEmpty().Max());
            foreach (var (term, size) in terms.Zip(sizes).Where(item => item.Second <= Negligible * sizes.Max()))
            {
                yield return size <= Vanishing * sizes.Max()
                    ? $"The term '{term.Name}' vanishes for this solution, so a fault in it may go unseen. Choose a solution on which it does not."
                    : $"The term '{term.Name}' is negligible, {(size / sizes.Max()).Show("G1")} of the greatest, so a fault in it may go unseen. Choose coefficients that make the terms alike in size.";
            }
        }
    }

    private static IEnumerable<int> Sampled(int count) =>
        count <= Samples ? Enumerable.Range(0, count) : Enumerable.Range(0, Samples).Select(k => (int)(Noise.Scramble((ulong)k) % (ulong)count));
}
