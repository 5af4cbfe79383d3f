using Mms.Harness.Formats;
using Mms.Harness.Problems;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>Finds the rows of a solver's output that lie outside the domain: ghost cells and masked points.</summary>
internal static class OutsideRows
{
    // In steps: what counts as on the boundary, and how far a straight-sided cell may stick out of a curved one.
    private const double OnBoundary = 1e-3;
    private const double StickingOut = 0.25;

    /// <param name="points">Where the rows lie.</param>
    /// <param name="values">The text of a field in each row.</param>
    /// <param name="asked">The domain and its step.</param>
    /// <param name="resolution">How far printing may have moved each coordinate.</param>
    public static bool[] Find(Point[] points, string[] values, AskedGrid asked, Point resolution)
    {
        var domain = asked.Domain;
        var steps = asked.FinestSteps;
        var reach = domain.PerAxis(
            axis => OnBoundary * steps[axis] + Math.Min(resolution[axis], StickingOut * steps[axis]));
        var places = Array.ConvertAll(points, point => domain.Locate(point, reach));
        var isOutside = Array.ConvertAll(places, place => place == Place.Outside);
        if (asked.WholeBox is not null)
        {
            return isOutside;
        }
        var outside = Enumerable.Range(0, points.Length).Where(row => isOutside[row]).ToList();
        bool SticksOut(int row) =>
            IsFinite(values[row]) && domain.Locate(points[row], StickingOut * steps) != Place.Outside;
        if (outside.TrueForAll(SticksOut))
        {
            return new bool[points.Length];
        }
        // A mask may take in the points on the boundary itself. Its filling gives them away.
        var fillings = outside.Select(row => values[row]).Distinct().Take(2).ToList();
        bool IsMasked(int row) => !IsFinite(values[row]) || (fillings is [var filling] && values[row] == filling);
        return [.. places.Select((place, row) => isOutside[row] || (place == Place.Boundary && IsMasked(row)))];
    }

    private static bool IsFinite(string cell) => Numbers.TryParse(cell, out var value) && double.IsFinite(value);
}
