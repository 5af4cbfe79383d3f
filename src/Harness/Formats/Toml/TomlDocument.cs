using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Mms.Harness.Formats;

/// <summary>Reads TOML into <see cref="TomlValue"/>s. It goes by the syntax tree, since only that keeps positions.</summary>
internal sealed class TomlDocument(string file, string text)
{
    private const int DeepestNesting = 32;
    private const int MostValues = 20_000;

    public static TomlValue Read(string path) => new TomlDocument(path, Files.ReadText(path, Limits.StudyBytes)).Root();

    public TomlValue Root()
    {
        GuardSize();
        var document = Parse();
        var root = NewTable("", default);
        Fill(root, document.KeyValues);
        foreach (var section in document.Tables)
        {
            var (parent, name, key) = Descend(root, section.Name!);
            var table = NewTable(key, section.Name!.Span.Start);
            if (section is TableArraySyntax)
            {
                // [[Scheme]] and [[scheme]] are one list.
                var list = parent.Find(name) ?? (parent.Table[name] = new(new List<TomlValue>(), key, file, section.Span.Start)
                {
                    KeyPosition = table.KeyPosition,
                });
                (list.IsList ? list.Items() : throw table.Fault("this is given twice")).Add(table);
            }
            else if (!parent.Table.TryAdd(name, table))
            {
                table = parent.Table[name];
            }
            Fill(table, section.Items);
        }
        return root;
    }

    private DocumentSyntax Parse()
    {
        try
        {
            var document = SyntaxParser.Parse(text, file, true);
            return document.Diagnostics.Where(d => d.Kind == DiagnosticMessageKind.Error)
                .MinBy(d => (d.Span.Start.Line, d.Span.Start.Column)) is { } first
                ? throw Invalid(first.Span.Start, first.Message)
                : document;
        }
        catch (Exception fault) when (fault is not InputException)
        {
            throw new InputException($"{file}:1:1: not valid TOML: {fault.Message.Shortened(200)}");
        }
    }

    private InputException Invalid(TextPosition at, string message)
    {
        var line = text.Split('\n').ElementAtOrDefault(at.Line) ?? "";
        var hint = line.IndexOfAny(['“', '”', '„', '‘', '’']) >= 0 ? " Use straight quotes."
            : line.Contains('\u00A0') ? " The line has a non-breaking space."
            : line.Contains('\\') ? " Write paths with '/', or in single quotes."
            : line.Contains('=') && !line.Contains('"') && line[line.IndexOf('=')..].Any(char.IsLetter) ? " Names and formulas need quotes."
            : "";
        return new($"{file}:{Math.Max(at.Line, 0) + 1}:{Math.Max(at.Column, 0) + 1}: not valid TOML: {message.Shortened(200).TrimEnd('.')}.{hint}");
    }

    // The parser recurses on brackets and dotted keys, so their depth is bounded before it starts.
    private void GuardSize()
    {
        var (depth, dots, values, line, quote) = (0, 0, 0, 1, "");
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            line += c == '\n' ? 1 : 0;
            if (quote.Length > 0)
            {
                var closes = text.AsSpan(i).StartsWith(quote) || (c == '\n' && quote.Length == 1);
                i += closes ? quote.Length - 1 : c == '\\' && quote[0] == '"' ? 1 : 0;
                quote = closes ? "" : quote;
                continue;
            }
            quote = c == '#' ? "\n" : c is not ('"' or '\'') ? "" : new(c, text.AsSpan(i).StartsWith([c, c, c]) ? 3 : 1);
            i += Math.Max(quote.Length - 1, 0);
            depth = Math.Max(0, depth + (c is '[' or '{' ? 1 : c is ']' or '}' ? -1 : 0));
            dots = c == '.' ? dots + 1 : c is '\n' or ',' ? 0 : dots;
            values += c is ',' or '=' or '[' ? 1 : 0;
            if (Math.Max(depth, dots) > DeepestNesting || values > MostValues)
            {
                throw new InputException(
                    $"{file}:{line}:1: the file is past the limit of {DeepestNesting} levels of nesting or {MostValues} values");
            }
        }
    }

    private TomlValue NewTable(string key, TextPosition at) =>
        new(new OrderedDictionary<string, TomlValue>(), key, file, at) { KeyPosition = at };

    private void Fill(TomlValue table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var (parent, name, key) = Descend(table, pair.Key!);
            var value = Convert(pair.Value!, key);
            value.KeyPosition = pair.Key!.Span.Start;
            if (!parent.Table.TryAdd(name, value))
            {
                throw value.Fault("this is given twice");
            }
        }
    }

    private (TomlValue Parent, string Name, string Key) Descend(TomlValue table, KeySyntax path)
    {
        static string NameOf(BareKeyOrStringValueSyntax? part) =>
            (part as BareKeySyntax)?.Key?.Text ?? (part as StringValueSyntax)?.Value ?? "";
        static string KeyIn(TomlValue table, string name) => $"{table.Key}.{name.Shortened()}".TrimStart('.');
        var name = NameOf(path.Key);
        foreach (var next in path.DotKeys)
        {
            var child = table.Find(name) ?? (table.Table[name] = NewTable(KeyIn(table, name), path.Span.Start));
            (table, name) = (child.Items().LastOrDefault() ?? child, NameOf(next.Key));
        }
        return (table, name, KeyIn(table, name));
    }

    private TomlValue Convert(ValueSyntax value, string key)
    {
        var at = value.Span.Start;
        switch (value)
        {
            case InlineTableSyntax inline:
                var table = NewTable(key, at);
                Fill(table, inline.Items.Select(item => item.KeyValue!));
                return table;
            case StringValueSyntax { Value: { } content } literal:
                return new(content, key, file, at) { TextOffset = literal.Token?.Text?.Length == content.Length + 2 ? 1 : null };
            default:
                return new(value switch
                {
                    ArraySyntax list => list.Items.Select(item => Convert(item.Value!, key)).ToList(),
                    IntegerValueSyntax whole => (object)whole.Value,
                    FloatValueSyntax number => number.Value,
                    _ => value,
                }, key, file, at);
        }
    }
}
