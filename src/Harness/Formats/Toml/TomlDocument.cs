using System.Diagnostics;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Mms.Harness.Formats;

/// <summary>
/// Reads TOML into <see cref="TomlValue"/>s. It goes by the syntax tree, since only that keeps positions.
/// </summary>
internal sealed class TomlDocument(string file, string text)
{
    private const int LongestMessage = 200;

    public static TomlValue Read(string path) => new TomlDocument(path, Files.ReadText(path, Limits.StudyBytes)).Root();

    public TomlValue Root()
    {
        new TomlSize(file, text).RequireWithinLimits();
        var document = Parse();
        var root = NewTable("", default);
        Fill(root, document.KeyValues);
        foreach (var section in document.Tables)
        {
            Fill(Open(root, section), section.Items);
        }
        return root;
    }

    private DocumentSyntax Parse()
    {
        try
        {
            var document = SyntaxParser.Parse(text, file, true);
            var errors = document.Diagnostics.Where(diagnostic => diagnostic.Kind == DiagnosticMessageKind.Error);
            if (errors.MinBy(error => (error.Span.Start.Line, error.Span.Start.Column)) is { } first)
            {
                throw Invalid(first.Span.Start, first.Message);
            }
            return document;
        }
        catch (Exception fault) when (fault is not InputException)
        {
            throw new InputException($"{file}:1:1: not valid TOML: {fault.Message.Shortened(LongestMessage)}");
        }
    }

    private InputException Invalid(TextPosition at, string message)
    {
        var place = $"{file}:{Math.Max(at.Line, 0) + 1}:{Math.Max(at.Column, 0) + 1}";
        var cause = message.Shortened(LongestMessage).TrimEnd('.');
        var line = text.Split('\n').ElementAtOrDefault(at.Line) ?? "";
        return new($"{place}: not valid TOML: {cause}.{Hint(line)}");
    }

    private static string Hint(string line) => line switch
    {
        _ when line.IndexOfAny(['“', '”', '„', '‘', '’']) >= 0 => " Use straight quotes.",
        _ when line.Contains('\u00A0') => " The line has a non-breaking space.",
        _ when line.Contains('\\') => " Write paths with '/', or in single quotes.",
        _ when HasUnquotedWords(line) => " Names and formulas need quotes.",
        _ => "",
    };

    private static bool HasUnquotedWords(string line) =>
        !line.Contains('"') && line.Split('=', 2) is [_, var value] && value.Any(char.IsLetter);

    /// <summary>The table that a section's keys go into.</summary>
    private TomlValue Open(TomlValue root, TableSyntaxBase section)
    {
        var path = Present(section.Name);
        var (parent, name, key) = Descend(root, path);
        var table = NewTable(key, path.Span.Start);
        if (section is not TableArraySyntax)
        {
            parent.Table.TryAdd(name, table);
            return parent.Table[name];
        }
        // [[Scheme]] and [[scheme]] are one list.
        var list = parent.Find(name);
        if (list is null)
        {
            list = new(new List<TomlValue>(), key, file, section.Span.Start) { KeyPosition = table.KeyPosition };
            parent.Table[name] = list;
        }
        if (!list.IsList)
        {
            throw table.Fault("this is given twice");
        }
        list.Items().Add(table);
        return table;
    }

    private TomlValue NewTable(string key, TextPosition at) =>
        new(new OrderedDictionary<string, TomlValue>(), key, file, at) { KeyPosition = at };

    private void Fill(TomlValue table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var path = Present(pair.Key);
            var (parent, name, key) = Descend(table, path);
            var value = Convert(Present(pair.Value), key);
            value.KeyPosition = path.Span.Start;
            if (!parent.Table.TryAdd(name, value))
            {
                throw value.Fault("this is given twice");
            }
        }
    }

    /// <summary>Follows a dotted key to its last part, and makes the tables on the way.</summary>
    private (TomlValue Parent, string Name, string Key) Descend(TomlValue table, KeySyntax path)
    {
        var name = NameOf(path.Key);
        foreach (var next in path.DotKeys)
        {
            var child = table.Find(name);
            if (child is null)
            {
                child = NewTable(KeyIn(table, name), path.Span.Start);
                table.Table[name] = child;
            }
            table = child.Items().LastOrDefault() ?? child;
            name = NameOf(next.Key);
        }
        return (table, name, KeyIn(table, name));
    }

    private static string NameOf(BareKeyOrStringValueSyntax? part) => part switch
    {
        BareKeySyntax { Key.Text: { } bare } => bare,
        StringValueSyntax { Value: { } quoted } => quoted,
        _ => "",
    };

    private static string KeyIn(TomlValue table, string name) => $"{table.Key}.{name.Shortened()}".TrimStart('.');

    private TomlValue Convert(ValueSyntax value, string key)
    {
        var at = value.Span.Start;
        switch (value)
        {
            case InlineTableSyntax inline:
                var table = NewTable(key, at);
                Fill(table, inline.Items.Select(item => Present(item.KeyValue)));
                return table;
            case ArraySyntax list:
                var items = list.Items.Select(item => Convert(Present(item.Value), key)).ToList();
                return new(items, key, file, at);
            case StringValueSyntax { Value: { } content } literal:
                var isVerbatim = literal.Token?.Text?.Length == content.Length + 2;
                return new(content, key, file, at) { TextOffset = isVerbatim ? 1 : null };
            case IntegerValueSyntax whole:
                return new(whole.Value, key, file, at);
            case FloatValueSyntax number:
                return new(number.Value, key, file, at);
            default:
                return new(value, key, file, at);
        }
    }

    private static T Present<T>(T? node) where T : SyntaxNode =>
        node ?? throw new UnreachableException("a document that parsed without errors lacks no part");
}
