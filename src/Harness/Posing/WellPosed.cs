using Mms.Harness.Problems;

namespace Mms.Harness.Posing;

/// <summary>Refuses a problem whose manufactured solution does not solve it, so that no scheme is blamed.</summary>
internal static class WellPosed
{
    // The inner times are irrational shares, at which no factor such as sin(πt) vanishes.
    private static readonly double[] SharesOfTime = [0, 0.3819660112501051, 0.7071067811865476, 1];

    /// <summary>The solution and the coefficients must fit the periods, the axis and the joints of materials.</summary>
    /// <exception cref="InputException">They do not. The message has the place and the mend.</exception>
    public static void Require(Problem problem, Domain domain, (double Start, double End)? time = null)
    {
        problem.Data.Geometry.RequireRadius(domain.Bounds);
        double?[] times = time is var (start, end)
            ? [.. SharesOfTime.Select(share => start + share * (end - start))]
            : [null];
        foreach (var moment in times)
        {
            var gauge = new Gauge(domain, moment);
            PeriodFit.Require(problem, gauge);
            AxisFit.Require(problem, gauge);
            JointFit.Require(problem, gauge);
        }
    }
}
