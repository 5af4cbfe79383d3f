using System.Text.RegularExpressions;

namespace Mms.Harness.Formats;

/// <summary>One line of a plain table, and what it can be taken for.</summary>
internal readonly partial record struct TableLine(int Number, string Text)
{
    public bool IsComment =>
        Text.AsSpan().TrimStart() is ['#' or '%' or '!', ..] or ['/', '/', ..] or ['"', '#', ' ', ..]
        && !SpreadsheetError().IsMatch(Text);

    /// <summary>Nothing, an empty row of a spreadsheet, or a rule. Lone dashes may be a level that failed.</summary>
    public bool IsBlank => Rule().IsMatch(Text) && !LoneDash().IsMatch(Text);

    public bool IsRule => Rule().IsMatch(Text);

    public string WithoutRemark => Text.AsSpan().ContainsAny('#', '!') ? Remark().Replace(Text, "") : Text;

    /// <summary>The title of a zone, if the line starts one as in Tecplot.</summary>
    public string? ZoneTitle => Zone().IsMatch(Text) ? Title().Match(Text).Groups[1].Value.Trim() : null;

    /// <summary>Octave starts each variable of a file so.</summary>
    public bool NamesAVariable => Text.StartsWith("# name:", StringComparison.Ordinal);

    public static bool IsUnit(string cell) => Unit().IsMatch(cell);

    /// <summary>
    /// A header may be commented out, may have its own separator, and may have spaces inside its names.
    /// </summary>
    public IEnumerable<string[]> AsHeader(char separator)
    {
        var text = IsComment ? Text.TrimStart().TrimStart('#', '%', '!', '/') : Text;
        var readings = Cells.Separators.Prepend(separator).Select(other => Cells.Split(text, other));
        return readings.Append(Gap().Split(text.Trim())).Where(AreNames);
    }

    // "rows: 3" is a fact about the file.
    private static bool AreNames(string[] cells) =>
        cells.Length > 1 && 2 * Cells.NumbersIn(cells) <= cells.Length && !cells[0].EndsWith(':');

    [GeneratedRegex(@"^([-=+|:;,""_\s]*|\s*```\w*\s*)$")]
    private static partial Regex Rule();

    [GeneratedRegex(@"(^|[\s,;|])-($|[\s,;|])")]
    private static partial Regex LoneDash();

    [GeneratedRegex(@"^\s*#(N/A|NAME\?|(DIV/0|VALUE|NUM|REF|NULL|WERT|ZAHL)!)")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"\s[#!].*$")]
    private static partial Regex Remark();

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex Gap();

    [GeneratedRegex(@"^(|-+|%|\[.*\]|\(.*\)|([nuµmck]?(m|s|g|Pa|N|J|W|K)(\^?[23²³])?/?){1,3})$")]
    private static partial Regex Unit();

    [GeneratedRegex(@"^\s*zone(\s*$|[\s,]+\w+\s*=)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Zone();

    [GeneratedRegex(@"\b[tT]\s*=\s*(?:""(?<1>[^""]*)""|'(?<1>[^']*)'|(?<1>[^\s,]+))")]
    private static partial Regex Title();
}
