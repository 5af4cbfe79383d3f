using Mms.Harness.Problems;

namespace Mms.Harness.Producing;

/// <summary>Errors are taken at the final time. Some final times hide whole kinds of fault.</summary>
internal static class BlindEnd
{
    // Values this near, as a share of how far the solution moves in between, are the same.
    private const double Same = 1e-3;

    // An irrational share of the run, at which no periodic solution is back at its start.
    private const double Between = 0.382;

    // A run that is this near to a whole number of crossings shrinks the hidden error thirtyfold.
    private const double NearWhole = 0.01;

    private const int PointsForTheSolution = 64;
    private const int PointsForTheSpeed = 8;

    public static IEnumerable<string> Warnings(Problem problem, Domain domain)
    {
        if (problem.Data.Time is not var (start, end))
        {
            yield break;
        }
        List<Point> points = [.. domain.Probes.Take(PointsForTheSolution)];
        if (Returns(problem, points, start, end))
        {
            yield return "At the final time the solution is back at its initial values, or their negative, so a solver "
                + "that runs backwards, or not at all, may pass. End the run at another time.";
        }
        else if (Crossings(problem, points, domain.Bounds, end - start) is > 0.5 and var count
            && Math.Abs(count - Math.Round(count)) < NearWhole)
        {
            yield return "At the final time every free wave has crossed the domain a whole number of times, so an "
                + "error in the first velocity, as of a wrong first step, has vanished. End the run at another time.";
        }
    }

    private static bool Returns(Problem problem, IReadOnlyList<Point> points, double start, double end)
    {
        double Distance(double time, int sign) => problem.Exact
            .SelectMany(u => points.Select(point => u.Unchecked(point, time) - sign * u.Unchecked(point, start)))
            .Select(Math.Abs)
            .DefaultIfEmpty()
            .Max();

        return Math.Min(Distance(end, 1), Distance(end, -1)) < Same * Distance(start + Between * (end - start), 1);
    }

    // For a u_tt − b u_xx in 1D, mode k carries an error of the first velocity as sin(k π T/T₁),
    // where T₁ = ∫ √(a/b) dx.
    private static double? Crossings(Problem problem, IReadOnlyList<Point> points, Box bounds, double duration)
    {
        if (problem is not CustomEquation { Dimension: 1, Exact: [var u], Left.HasTimeDerivative: true })
        {
            return null;
        }
        Formula OfHalfTheSquareOf(Expr shift) =>
            problem.With(problem.Data with { Solution = [u.With(0.5 * shift * shift)], Source = null }).Sources[0];

        var a = OfHalfTheSquareOf(Expr.Variable(Expr.Time));
        double B(Point point) => -OfHalfTheSquareOf(Expr.Variable(0) - point.X).Unchecked(point, 0);
        var slowness = points.Take(PointsForTheSpeed).Average(point => Math.Sqrt(a.Unchecked(point, 0) / B(point)));
        var crossings = duration / (slowness * bounds.Sides[0]);

        // A period holds whole waves, and two ends hold half ones.
        return problem.Data.Geometry.IsPeriodic(0) ? 2 * crossings : crossings;
    }
}
