using Mms.Harness.Problems;

namespace Mms.Harness.Discrete;

/// <summary>
/// Whether a grid is fine enough for the source around a row. A right scheme's residual goes with the source's
/// curvature, so that must vary little along a link. Of the scheme only the stencil is asked, so no fault can pass for
/// a layer.
/// </summary>
internal static class SourceResolution
{
    // The fourth difference against the second, over quarters of a link: a wave of nine links, or a layer of 1.4.
    private const double MostVariation = 0.03;
    private const int SampledRows = 30;

    public static bool ResolvesSourceAt(this GridLevel level, int row)
    {
        var space = level.Space;
        var source = level.Problem.Sources[space.FieldOf(row)];

        // No grid resolves a jump.
        if (Joints.MarginsOf([source.Expr]).Count > 0)
        {
            return true;
        }
        var rows = Enumerable.Range(0, SampledRows).Select(k => (int)(Noise.Scramble((ulong)k) % (ulong)space.Count));
        var second = Greatest(rows.Append(row).SelectMany(i => AlongLinks(level, source, i)).Select(Second));
        var fourth = Greatest(AlongLinks(level, source, row).Select(Fourth));
        var terms = source.Expr.WithMagnitudeAt(space.PointOf(row), level.Problem.Now).Magnitude;
        return !(fourth > MostVariation * second + Precision.OfAnEntry * terms);
    }

    /// <summary>The source at the ends and the quarters of each of a row's links.</summary>
    private static IEnumerable<double[]> AlongLinks(GridLevel level, Formula source, int row)
    {
        var centre = level.Space.PointOf(row);
        return from column in level.System.L.Matrix.ColumnsOf(row).ToArray()
               let way = level.Space.PointOf(column) - centre
               where !IsAcrossAPeriod(way, level.Grid.Bounds)
               select Vectors.Of(5, k => source.Unchecked(centre + k / 4.0 * way, level.Problem.Now));
    }

    private static double Second(double[] f) => f[1] - 2 * f[2] + f[3];

    private static double Fourth(double[] f) => f[0] - 4 * f[1] + 6 * f[2] - 4 * f[3] + f[4];

    private static bool IsAcrossAPeriod(Point way, Box box) =>
        Enumerable.Range(0, box.Dimension).Any(axis => Math.Abs(way[axis]) > box.Sides[axis] / 2);

    private static double Greatest(IEnumerable<double> values) =>
        values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
}
