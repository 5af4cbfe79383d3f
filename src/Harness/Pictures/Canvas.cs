using System.Text;
using Mms.Harness.Formats;

namespace Mms.Harness.Pictures;

/// <summary>An SVG drawing of part of the plane, in whole units, which keeps it small.</summary>
internal sealed class Canvas
{
    private const int Side = 1000;
    private const int Margin = 130;
    private const double LeastAspect = 0.25;
    private const double GraphAspect = 0.7;

    private readonly StringBuilder body = new();
    private readonly Box box;
    private readonly Point scale;

    /// <summary>Shapes are kept unless the box is a sliver, or the drawing is a graph.</summary>
    public Canvas(Box box, bool isGraph = false)
    {
        var wide = isGraph ? 1 : Math.Max(box.Sides.X / box.LongestSide, LeastAspect);
        var tall = isGraph ? GraphAspect : Math.Max(box.Sides.Y / box.LongestSide, LeastAspect);
        this.box = box;
        scale = new(Side * wide / box.Sides.X, Side * tall / box.Sides.Y);
        Width = (int)(Side * wide);
        Height = (int)(Side * tall);
    }

    public int Width { get; }

    public int Height { get; }

    public (int X, int Y) Place(Point point) =>
        ((int)Math.Round((point.X - box.Low.X) * scale.X), (int)Math.Round((box.High.Y - point.Y) * scale.Y));

    public string Line(params IEnumerable<Point> points) =>
        "M" + string.Join(' ', points.Select(Place).Select(at => $"{at.X.Show()} {at.Y.Show()}"));

    public void Stroke(IEnumerable<string> paths, string colour, int width)
    {
        const string Rounded = "stroke-linecap=\"round\" stroke-linejoin=\"round\"";
        Add($"""<path fill="none" stroke="{colour}" stroke-width="{width}" {Rounded} d="{string.Concat(paths)}"/>""");
    }

    public void Fill(IEnumerable<string> paths, string colour) =>
        Add($"""<path fill="{colour}" stroke="{colour}" stroke-width="2" d="{string.Concat(paths)}"/>""");

    public void Dots(IEnumerable<Point> points, string colour, int size) =>
        Stroke(points.Select(point => Line(point) + "h0"), colour, size);

    public void Ring(Point point)
    {
        var (x, y) = Place(point);
        Add($"""<circle cx="{x.Show()}" cy="{y.Show()}" r="24" fill="none" stroke="#000" stroke-width="5"/>""");
    }

    public void Text(int x, int y, string anchor, string text) =>
        Add($"""<text x="{x.Show()}" y="{y.Show()}" text-anchor="{anchor}">{Escape.Xml(text)}</text>""");

    public void Axes(string across, string up)
    {
        Stroke([$"M0 0H{Width}V{Height}H0Z"], "#888", 2);
        Text(0, Height + 50, "start", box.Low.X.Show("G3"));
        Text(Width, Height + 50, "end", box.High.X.Show("G3"));
        Text(Width / 2, Height + 50, "middle", across);
        Text(-14, Height, "end", box.Low.Y.Show("G2"));
        Text(-14, 30, "end", box.High.Y.Show("G2"));
        Text(-14, Height / 2, "end", up);
    }

    public string Svg()
    {
        const string Font = "font-family=\"sans-serif\" font-size=\"38\"";
        var view = $"-{Margin + 50} -40 {Width + 3 * Margin + 90} {Height + Margin}";
        return $"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view}" {Font}>{body}</svg>""";
    }

    private void Add(string element) => body.Append(element);
}
