using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>Markup. Whatever is put into <c>Html.Of($"…")</c> is escaped unless it is itself <see cref="Html"/>.</summary>
internal readonly partial record struct Html(string Markup)
{
    public static Html Of(Builder builder) => new(builder.Text.ToString());

    public static Html Join(IEnumerable<Html> parts) => new(string.Concat(parts.Select(part => part.Markup)));

    public static Html Table(IReadOnlyList<string[]> rows, string caption = "") => Of($"""
        <table class="numbers"><caption>{caption}</caption><thead><tr>{rows[0].Select(cell => Of($"<th>{cell}</th>"))}</tr></thead><tbody>{rows.Skip(1).Select(row => Of($"<tr>{row.Select(cell => Of($"<td>{cell}</td>"))}</tr>"))}</tbody></table>
        """);

    /// <summary>A verdict has a sign as well as a colour.</summary>
    public static Html Badge(Verdict verdict) =>
        Of($"""<span class="badge {Names.Of(verdict)}">{Sign(verdict)} {Names.Of(verdict)}</span>""");

    public static string Sign(Verdict verdict) =>
        verdict switch { Verdict.Pass => "✓", Verdict.Fail => "✗", Verdict.Inconclusive => "?", _ => "–" };

    /// <summary>An SVG inline, scalable, with ids of its own: ScottPlot's repeat from chart to chart.</summary>
    public static Html Figure(Figure figure, string owner)
    {
        var prefix = "c" + Files.Digest(owner + figure.Name);
        var svg = Ids().Replace(figure.Svg[Math.Max(0, figure.Svg.IndexOf("<svg", StringComparison.Ordinal))..], $"$0{prefix}");
        return Of($"""<figure>{new Html(Indents().Replace(Size().Replace(svg, "viewBox=\"0 0 $1 $2\"", 1), ""))}<figcaption>{figure.Caption}</figcaption></figure>""");
    }

    [GeneratedRegex(@"<clipPath id=""|clip-path=""url\(#")]
    private static partial Regex Ids();

    [GeneratedRegex(@"(?<=^<svg[^>]* )width=""(\d+)"" height=""(\d+)""")]
    private static partial Regex Size();

    [GeneratedRegex(@"\n\t*")]
    private static partial Regex Indents();

    [InterpolatedStringHandler]
    public readonly struct Builder(int literalLength, int formattedCount)
    {
        public StringBuilder Text { get; } = new(literalLength + 16 * formattedCount);

        public void AppendLiteral(string markup) => Text.Append(markup);

        public void AppendFormatted(string? text) => Text.Append(Escape.Xml(text ?? ""));

        public void AppendFormatted(Html part) => Text.Append(part.Markup);

        public void AppendFormatted(IEnumerable<Html> parts) => Text.Append(Join(parts).Markup);
    }
}
