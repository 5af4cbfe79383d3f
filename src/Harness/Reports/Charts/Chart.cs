using Mms.Harness.Formats;
using Mms.Harness.Results;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace Mms.Harness.Reports;

/// <summary>A log-log chart, with a grey line for each reference slope.</summary>
internal sealed record Chart(
    string Name, string Caption, string Quantity, IReadOnlyList<Curve> Curves, IReadOnlyList<double> Slopes)
{
    private const int Width = 600;
    private const int PlotHeight = 380;
    private const int LongestLabel = 48;

    // Okabe and Ito's colours, which colour-blind readers can tell apart; the markers differ too, for print.
    private static readonly string[] Colours =
        ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

    private static readonly (MarkerShape Filled, MarkerShape Open)[] Markers =
    [
        (MarkerShape.FilledCircle, MarkerShape.OpenCircle),
        (MarkerShape.FilledSquare, MarkerShape.OpenSquare),
        (MarkerShape.FilledTriangleUp, MarkerShape.OpenTriangleUp),
        (MarkerShape.FilledDiamond, MarkerShape.OpenDiamond),
        (MarkerShape.FilledTriangleDown, MarkerShape.OpenTriangleDown),
    ];

    private static readonly Lazy<string?> Probe = new(FindObstacle);
    private static readonly Lock Drawing = new();

    /// <summary>Why charts cannot be drawn on this machine, if they cannot.</summary>
    public static string? Obstacle => Probe.Value;

    public string StepName { get; init; } = "step h";

    /// <summary>Whether the horizontal axis is linear, as for the time.</summary>
    public bool IsSemiLog { get; init; }

    public bool IsEmpty => !Curves.Any(curve => !curve.IsReference && Logs(curve).Length > 1);

    public Figure Draw()
    {
        // ScottPlot's font cache is not safe for threads.
        lock (Drawing)
        {
            using var plot = new Plot();
            var visible = Curves.Where(curve => Logs(curve).Length > 0).ToList();
            visible.ForEach(curve => AddCurve(plot, curve));

            var lines = visible.ConvertAll(Logs);
            var points = lines.SelectMany(line => line).ToList();
            if (!IsEmpty)
            {
                points.AddRange(Slopes.SelectMany(slope => SlopeGuide.Add(plot, slope, lines)));
            }
            SetAxes(plot, points);
            var legendHeight = PlaceLegend(plot);
            return new(Name, Caption, plot.GetSvgXml(Width, PlotHeight + legendHeight));
        }
    }

    private Coordinates[] Logs(Curve curve) => curve.Points
        .Select(point => new Coordinates(IsSemiLog ? point.H : Math.Log10(point.H), Math.Log10(point.Value)))
        .Where(point => double.IsFinite(point.X + point.Y))
        .ToArray();

    private static string Label(string text) => Escape.Printable(text).Shortened(LongestLabel);

    private void AddCurve(Plot plot, Curve curve)
    {
        var colour = Color.FromHex(Colours[curve.Style % Colours.Length]);
        var marker = Markers[curve.Style % Markers.Length];
        var line = plot.Add.Scatter(Logs(curve), colour);
        line.LegendText = Label(curve.Label);
        line.LineWidth = curve.IsReference ? 1 : 1.6f;
        line.LinePattern = curve.IsReference ? LinePattern.Dashed : LinePattern.Solid;
        line.MarkerSize = 8;
        line.MarkerShape = curve.IsReference ? marker.Open : marker.Filled;
    }

    private void SetAxes(Plot plot, List<Coordinates> points)
    {
        var across = IsSemiLog ? TimeRange(points) : LogRange.Around(points.Select(point => point.X), margin: 0.05);
        var up = LogRange.Around(points.Select(point => point.Y), margin: 0.07);
        plot.Axes.SetLimits(across.From, across.To, up.From, up.To);
        Style(plot.Axes.Bottom, IsSemiLog ? TimeTicks() : across.Ticks(), StepName);
        Style(plot.Axes.Left, up.Ticks(), Label(Quantity));
    }

    private static LogRange TimeRange(List<Coordinates> points)
    {
        var first = points.Min(point => point.X);
        var last = points.Max(point => point.X);
        var padding = 0.07 * (last - first);
        return new(first - padding, last + padding);
    }

    private static NumericAutomatic TimeTicks() => new() { LabelFormatter = time => time.Show("G8") };

    private static void Style(IAxis axis, ITickGenerator ticks, string label)
    {
        axis.TickGenerator = ticks;
        axis.Label.Text = label;
        axis.Label.Bold = false;
        axis.Label.FontSize = 14;
        axis.TickLabelStyle.FontSize = 13;
    }

    /// <summary>Under the plot, where it hides no data. Gives its height.</summary>
    private static int PlaceLegend(Plot plot)
    {
        plot.ShowLegend(Alignment.LowerLeft, Orientation.Horizontal);
        var legend = plot.Legend;
        legend.FontSize = 12;
        legend.OutlineWidth = 0;
        legend.ShadowColor = Colors.Transparent;
        legend.BackgroundColor = Colors.Transparent;
        legend.Padding = new(0);

        using var paint = Paint.NewDisposablePaint();
        var height = legend.GetItems().Length == 0
            ? 0
            : (int)legend.GetLayout(new(Width - 92, 10 * PlotHeight), paint).LegendRect.Height;
        legend.Margin = new(left: 0, right: 0, bottom: -(56 + height), top: 0);
        plot.Layout.Fixed(new PixelPadding(left: 78, right: 14, bottom: 62 + height, top: 10));
        return height;
    }

    // With no font, Skia drops all text and says nothing.
    private static string? FindObstacle()
    {
        try
        {
            var chart = new Chart("", "", "probe", [new Curve("", 0, [(1, 1), (2, 2)])], []);
            var hasText = chart.Draw().Svg.Contains("probe", StringComparison.Ordinal);
            return hasText
                ? null
                : "No charts were drawn: this machine has no font. Install one, such as Debian's fonts-dejavu-core.";
        }
        catch (Exception fault)
        {
            var cause = fault.GetBaseException().Message.Split('\n')[0].Shortened(200);
            return $"No charts were drawn: {cause} "
                + "Charts need a font and fontconfig, such as Debian's fonts-dejavu-core and libfontconfig1.";
        }
    }
}
