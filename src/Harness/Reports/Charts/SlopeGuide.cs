using ScottPlot;

namespace Mms.Harness.Reports;

/// <summary>The grey line that shows the slope of an order on a log-log chart.</summary>
internal static class SlopeGuide
{
    private const double SlopeTolerance = 0.25;
    private const double MissOfOnePoint = 99;
    private const double ShareOfWidth = 0.4;

    /// <summary>Draws the guide, and gives its ends.</summary>
    public static Coordinates[] Add(Plot plot, double slope, List<Coordinates[]> curves)
    {
        var ends = Ends(slope, curves);
        var line = plot.Add.ScatterLine(ends, Colors.Gray);
        line.LinePattern = LinePattern.DenselyDashed;
        line.LineWidth = 1.2f;

        var label = plot.Add.Text($"order {slope.Show()}", ends[0].X, ends[0].Y);
        label.LabelFontSize = 12;
        label.LabelFontColor = Color.FromHex("#555555");
        label.LabelAlignment = Alignment.UpperLeft;
        label.OffsetY = 1;
        return ends;
    }

    // The guide runs under the last stretch of the lowest curve that has about this slope.
    private static Coordinates[] Ends(double slope, List<Coordinates[]> curves)
    {
        var leastMiss = curves.Min(curve => Miss(curve, slope));
        var alike = curves
            .Where(curve => Miss(curve, slope) <= leastMiss + SlopeTolerance)
            .SelectMany(curve => curve)
            .ToList();
        var left = alike.Min(point => point.X);
        var right = left + ShareOfWidth * (alike.Max(point => point.X) - left);

        var heights = curves.SelectMany(curve => curve).Select(point => point.Y).ToList();
        var gap = Math.Max(0.07 * (heights.Max() - heights.Min()), 0.1);
        var touching = alike.Where(point => point.X <= right).Min(point => point.Y - slope * (point.X - left));
        var start = touching - gap;
        return [new(left, start), new(right, start + slope * (right - left))];
    }

    /// <summary>How near the slope comes to that of one of the curve's last three segments.</summary>
    private static double Miss(Coordinates[] curve, double slope)
    {
        var slopes = curve.Zip(curve.Skip(1), (a, b) => (a.Y - b.Y) / (a.X - b.X));
        return slopes.TakeLast(3).Select(own => Math.Abs(own - slope)).DefaultIfEmpty(MissOfOnePoint).Min();
    }
}
