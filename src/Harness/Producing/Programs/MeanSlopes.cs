using Mms.Harness.Problems;

namespace Mms.Harness.Producing;

/// <summary>How fast the exact fields change along each axis.</summary>
internal static class MeanSlopes
{
    private const double RelativeStep = 1e-4;

    /// <summary>The mean magnitude of a field's slope over the probes.</summary>
    public static Point Of(Formula exact, Domain domain, List<Point> probes, double time) => domain.PerAxis(axis =>
    {
        var step = RelativeStep * domain.Bounds.Sides[axis];
        double Change(Point probe) =>
            exact.Unchecked(probe.With(axis, probe[axis] + step), time) - exact.Unchecked(probe, time);
        return probes.Select(Change).Where(double.IsFinite).DefaultIfEmpty().Average(Math.Abs) / step;
    });

    /// <summary>The most that any field varies along each axis, as a share of its greatest variation.</summary>
    public static Point Variation(Point[] slopes, Domain domain)
    {
        double Across(Point slope, int axis) => slope[axis] * domain.Bounds.Sides[axis];
        double Share(Point slope, int axis) =>
            slope == default ? 0 : Across(slope, axis) / domain.Axes.Max(other => Across(slope, other));
        return domain.PerAxis(axis => slopes.Max(slope => Share(slope, axis)));
    }
}
