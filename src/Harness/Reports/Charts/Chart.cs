using Mms.Harness.Convergence;
using Mms.Harness.Formats;
using Mms.Harness.Results;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace Mms.Harness.Reports;

/// <summary>Values against the step. Curves of one Style share a colour and a marker; a reference curve is dashed.</summary>
internal sealed record Curve(string Label, int Style, IReadOnlyList<(double H, double Value)> Points, bool IsReference = false);

/// <summary>A log-log chart, with a grey line for each reference slope.</summary>
internal sealed record Chart(string Name, string Caption, string Quantity, IReadOnlyList<Curve> Curves, IReadOnlyList<double> Slopes)
{
    private const int Width = 600;
    private const int PlotHeight = 380;

    // Okabe and Ito's colours, which colour-blind readers can tell apart; the markers differ too, for print.
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
    private static readonly MarkerShape[] Filled = [MarkerShape.FilledCircle, MarkerShape.FilledSquare, MarkerShape.FilledTriangleUp,
        MarkerShape.FilledDiamond, MarkerShape.FilledTriangleDown];
    private static readonly MarkerShape[] Open =
        [MarkerShape.OpenCircle, MarkerShape.OpenSquare, MarkerShape.OpenTriangleUp, MarkerShape.OpenDiamond, MarkerShape.OpenTriangleDown];
    private static readonly Lazy<string?> Probe = new(FindObstacle);
    private static readonly Lock Drawing = new();

    /// <summary>Why charts cannot be drawn on this machine, if they cannot.</summary>
    public static string? Obstacle => Probe.Value;

    public string StepName { get; init; } = "step h";

    public bool IsEmpty => !Curves.Any(curve => !curve.IsReference && Logs(curve).Length > 1);

    public Figure Draw()
    {
        // ScottPlot's font cache is not safe for threads.
        lock (Drawing)
        {
            using var plot = new Plot();
            var drawn = Curves.Select(curve => (Curve: curve, Points: Logs(curve))).Where(item => item.Points.Length > 0).ToList();
            var all = drawn.SelectMany(item => item.Points).ToList();
            foreach (var (curve, points) in drawn)
            {
                var line = plot.Add.Scatter(points, Color.FromHex(Colours[curve.Style % Colours.Length]));
                (line.LegendText, line.LineWidth, line.MarkerSize) =
                    (Escape.Printable(curve.Label).Shortened(48), curve.IsReference ? 1 : 1.6f, 8);
                (line.LinePattern, line.MarkerShape) = (curve.IsReference ? LinePattern.Dashed : LinePattern.Solid,
                    (curve.IsReference ? Open : Filled)[curve.Style % Filled.Length]);
            }
            all.AddRange(Slopes.Where(_ => !IsEmpty).SelectMany(slope => AddSlope(plot, slope, [.. drawn.Select(item => item.Points)])));
            var (across, up) = (Span(all.Select(point => point.X), 0.05), Span(all.Select(point => point.Y), 0.07));
            plot.Axes.SetLimits(across.From, across.To, up.From, up.To);
            (plot.Axes.Bottom.TickGenerator, plot.Axes.Left.TickGenerator) = (Ticks(across), Ticks(up));
            Style(plot.Axes.Bottom, StepName);
            Style(plot.Axes.Left, Escape.Printable(Quantity).Shortened(48));
            return new(Name, Caption, plot.GetSvgXml(Width, PlotHeight + PlaceLegend(plot)));
        }
    }

    private static Coordinates[] Logs(Curve curve) =>
        [.. curve.Points.Select(point => new Coordinates(Math.Log10(point.H), Math.Log10(point.Value)))
            .Where(point => double.IsFinite(point.X + point.Y))];

    private static (double From, double To) Span(IEnumerable<double> values, double margin)
    {
        var (low, high) = (values.DefaultIfEmpty().Min(), values.DefaultIfEmpty().Max());
        var pad = Math.Max(margin * (high - low), 0.02);
        return (low - pad, high + pad);
    }

    // The guide runs under the last stretch of the lowest curve that has about this slope.
    private static Coordinates[] AddSlope(Plot plot, double slope, List<Coordinates[]> curves)
    {
        double Miss(Coordinates[] points) =>
            points.Zip(points.Skip(1), (a, b) => Math.Abs((a.Y - b.Y) / (a.X - b.X) - slope)).TakeLast(3).DefaultIfEmpty(99).Min();
        var alike = curves.FindAll(points => Miss(points) <= curves.Min(Miss) + 0.25);
        var (left, right) = (alike.Min(points => points.Min(p => p.X)), alike.Max(points => points.Max(p => p.X)));
        var (end, height) =
            (left + 0.4 * (right - left), curves.Max(points => points.Max(p => p.Y)) - curves.Min(points => points.Min(p => p.Y)));
        var start = alike.SelectMany(points => points).Where(p => p.X <= end)
            .Min(p => p.Y - slope * (p.X - left)) - Math.Max(0.07 * height, 0.1);
        Coordinates[] guide = [new(left, start), new(end, start + slope * (end - left))];
        var line = plot.Add.ScatterLine(guide, Colors.Gray);
        (line.LinePattern, line.LineWidth) = (LinePattern.DenselyDashed, 1.2f);
        var label = plot.Add.Text($"order {slope.Show()}", left, start);
        (label.LabelFontSize, label.LabelFontColor, label.LabelAlignment, label.OffsetY) =
            (12, Color.FromHex("#555555"), Alignment.UpperLeft, 1);
        return guide;
    }

    private static NumericManual Ticks((double From, double To) range)
    {
        var (ticks, decades) = (new NumericManual(), range.To - range.From);
        if (decades < 0.7)
        {
            var rough = (Math.Pow(10, range.To) - Math.Pow(10, range.From)) / 6;
            var step = new[] { 1, 2, 5, 10 }.Select(m => m * Math.Pow(10, Math.Floor(Math.Log10(rough)))).First(size => size >= rough);
            foreach (var value in Enumerable.Range(0, 8).Select(i => step * (i + Math.Ceiling(Math.Pow(10, range.From) / step))))
            {
                ticks.AddMajor(Math.Log10(value), value.Show("G4"));
            }
            return ticks;
        }
        for (var power = (int)Math.Floor(range.From); power <= range.To; power++)
        {
            foreach (var multiple in Enumerable.Range(1, decades < 9 ? 9 : 1))
            {
                var isLabelled = multiple == 1 ? power % (int)Math.Ceiling(decades / 9) == 0 : decades < 2.5 && multiple is 2 or 5;
                var text = decades < 2.5
                    ? (multiple * Math.Pow(10, power)).Show("G4")
                    : "10" + string.Concat(power.Show().Select(c => c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c - '0']));
                ticks.Add(new(power + Math.Log10(multiple), isLabelled ? text : "", isLabelled));
            }
        }
        return ticks;
    }

    private static void Style(IAxis axis, string label) =>
        (axis.Label.Text, axis.Label.Bold, axis.Label.FontSize, axis.TickLabelStyle.FontSize) = (label, false, 14, 13);

    /// <summary>Under the plot, where it hides no data. Gives its height.</summary>
    private static int PlaceLegend(Plot plot)
    {
        plot.ShowLegend(Alignment.LowerLeft, Orientation.Horizontal);
        (plot.Legend.FontSize, plot.Legend.OutlineWidth, plot.Legend.ShadowColor, plot.Legend.BackgroundColor) =
            (12, 0, Colors.Transparent, Colors.Transparent);
        plot.Legend.Padding = new(0);
        using var paint = Paint.NewDisposablePaint();
        var height = plot.Legend.GetItems().Length == 0
            ? 0
            : (int)plot.Legend.GetLayout(new(Width - 92, 10 * PlotHeight), paint).LegendRect.Height;
        plot.Legend.Margin = new(0, 0, -(56 + height), 0);
        plot.Layout.Fixed(new PixelPadding(78, 14, 62 + height, 10));
        return height;
    }

    // With no font, Skia drops all text and says nothing.
    private static string? FindObstacle()
    {
        try
        {
            return new Chart("", "", "probe", [new("", 0, [(1, 1), (2, 2)])], [])
                .Draw().Svg.Contains("probe", StringComparison.Ordinal) ? null
                : "No charts were drawn: this machine has no font. Install one, such as Debian's fonts-dejavu-core.";
        }
        catch (Exception fault)
        {
            return $"No charts were drawn: {fault.GetBaseException().Message.Split('\n')[0].Shortened(200)} "
                + "Charts need a font and fontconfig, such as Debian's fonts-dejavu-core and libfontconfig1.";
        }
    }
}
