using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>
/// Markup. Whatever is put into <c>Html.Of($"…")</c> is escaped unless it is itself <see cref="Html"/>.
/// </summary>
internal readonly partial record struct Html(string Markup)
{
    public static Html Empty => new("");

    public static Html Of(Builder builder) => new(builder.Text.ToString());

    public static Html Join(params IEnumerable<Html> parts) => Separated(Empty, parts);

    public static Html Separated(Html separator, IEnumerable<Html> parts) =>
        new(string.Join(separator.Markup, parts.Select(part => part.Markup)));

    public static Html Table(IReadOnlyList<string[]> rows, string caption = "")
    {
        static Html Heading(string text) => Of($"<th>{text}</th>");
        static Html Cell(string text) => Of($"<td>{text}</td>");
        static Html Row(string[] cells) => Of($"<tr>{cells.Select(Cell)}</tr>");

        var head = Of($"<thead><tr>{rows[0].Select(Heading)}</tr></thead>");
        var body = Of($"<tbody>{rows.Skip(1).Select(Row)}</tbody>");
        return Of($"""<table class="numbers"><caption>{caption}</caption>{head}{body}</table>""");
    }

    /// <summary>A verdict has a sign as well as a colour.</summary>
    public static Html Badge(Verdict verdict) =>
        Of($"""<span class="badge {Names.Of(verdict)}">{Sign(verdict)} {Names.Of(verdict)}</span>""");

    public static string Sign(Verdict verdict) => verdict switch
    {
        Verdict.Pass => "✓",
        Verdict.Fail => "✗",
        Verdict.Inconclusive => "?",
        _ => "–",
    };

    public static Html Link(string id, string text) => Of($"""<a href="#{id}">{text}</a>""");

    /// <summary>Text that keeps its line breaks.</summary>
    public static Html Message(string text) => Of($"""<span class="message">{text}</span>""");

    public static Html Figure(Figure figure, string owner)
    {
        var svg = Inline(figure.Svg, idPrefix: "c" + Files.Digest(owner + figure.Name));
        return Of($"<figure>{svg}<figcaption>{figure.Caption}</figcaption></figure>");
    }

    /// <summary>An SVG inline, scalable, with ids of its own: ScottPlot's repeat from chart to chart.</summary>
    private static Html Inline(string file, string idPrefix)
    {
        var start = Math.Max(0, file.IndexOf("<svg", StringComparison.Ordinal));
        var withOwnIds = Ids().Replace(file[start..], $"$0{idPrefix}");
        var scalable = Size().Replace(withOwnIds, "viewBox=\"0 0 $1 $2\"", count: 1);
        return new(Indents().Replace(scalable, ""));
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
