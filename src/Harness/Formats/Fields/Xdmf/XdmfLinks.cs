using System.Text.RegularExpressions;
using System.Xml.Linq;
using System.Xml.XPath;

namespace Mms.Harness.Formats;

/// <summary>Follows xi:include and Reference, as far as they are needed.</summary>
internal sealed partial class XdmfLinks(FieldReading reading)
{
    private const int LongestPath = 500;
    private const long MostVisits = 50_000_000;

    private readonly Dictionary<string, XElement> roots = [];
    private readonly Dictionary<(XElement Root, string Path), List<XElement>> selections = [];
    private readonly HashSet<XElement> open = [];
    private long visits;

    public XElement Root(string path)
    {
        var fullPath = Path.GetFullPath(path);
        if (!roots.TryGetValue(fullPath, out var root))
        {
            root = XmlTree.Parse(reading.Bytes(path));
            root.AddAnnotation(new Origin(path, root, root.DescendantsAndSelf().Count()));
            roots[fullPath] = root;
        }
        return root;
    }

    public string Locate(XElement referrer, string reference) => reading.Locate(OriginOf(referrer).Path, reference);

    public List<XElement> Children(XElement parent, string name)
    {
        var children = parent.Elements().ToList();
        Visit(children.Count);
        return [.. children.SelectMany(Included).Where(child => child.Name == name).Select(Referred)];
    }

    /// <summary>Reads an element, which must not be needed for reading itself.</summary>
    public T Within<T>(XElement element, Func<T> read)
    {
        if (!open.Add(element))
        {
            throw new InputException($"a loop of references leads back to <{element.Name}>");
        }
        Limits.Require(open.Count, Limits.Nesting, "depth of references");
        var result = read();
        open.Remove(element);
        return result;
    }

    private static Origin OriginOf(XElement element) =>
        element.AncestorsAndSelf().Last().Annotations<Origin>().Single();

    private List<XElement> Included(XElement element)
    {
        if (element.Name != "include")
        {
            return [element];
        }
        reading.CountReference();
        if (element.Optional("parse") is not (null or "xml"))
        {
            throw new InputException("xi:include is read for XML only, and not for text");
        }
        var file = element.Optional("href");
        var root = file is { Length: > 0 } ? Other(Locate(element, file)) : OriginOf(element).Root;
        var targets = element.Optional("xpointer") is { } pointer ? Select(root, PathOf(pointer)) : [root];
        Visit(targets.Count);
        return Within(element, () => targets.SelectMany(Included).ToList());
    }

    private XElement Other(string path) => roots.GetValueOrDefault(Path.GetFullPath(path))
        ?? reading.Within(path, () => Root(path));

    private XElement Referred(XElement element)
    {
        if (element.Optional("Reference") is not { } reference)
        {
            return element;
        }
        reading.CountReference();
        var path = element.Word("Reference") == "XML" ? element.OwnText().Trim() : reference;
        var target = Select(OriginOf(element).Root, path)[0];
        return Within(element, () => Referred(target));
    }

    private static string PathOf(string pointer)
    {
        var scheme = Pointer().Match(pointer);
        var inner = scheme.Groups[2].Value;
        return scheme.Groups[1].Value switch
        {
            "xpointer" => inner.Trim(),
            "element" => string.Concat(inner.Split('/').Skip(1).Select(position => $"/*[{position}]")),
            _ => throw new InputException($"the pointer '{pointer.Shortened()}' is neither xpointer() nor element()"),
        };
    }

    private List<XElement> Select(XElement root, string path)
    {
        if (selections.TryGetValue((root, path), out var found))
        {
            return found;
        }
        if (path.Length > LongestPath || !PlainPath().IsMatch(path))
        {
            throw new InputException($"the path '{path.Shortened()}' is not a plain one from the root");
        }
        Visit(OriginOf(root).Elements);
        try
        {
            found = [.. root.XPathSelectElements(path)];
        }
        catch (XPathException fault)
        {
            throw new InputException($"the path '{path.Shortened()}' is malformed: {fault.Message.Shortened(200)}");
        }
        if (found.Count == 0)
        {
            throw new InputException($"the path '{path.Shortened(200)}' leads to nothing");
        }
        return selections[(root, path)] = found;
    }

    private void Visit(int elements)
    {
        visits += elements;
        Limits.Require(visits, MostVisits, "elements looked at in following references");
    }

    [GeneratedRegex(@"^(xpointer|element)\((.*)\)$", RegexOptions.Singleline)]
    private static partial Regex Pointer();

    // Steps down from the root, whose conditions hold no paths. In general, XPath can take any time.
    [GeneratedRegex("""^/?(/(\w+|\*)(\[([\w\s@=]|self::|last\(\)|'[^']*'|"[^"]*")*\])*)+$""")]
    private static partial Regex PlainPath();

    private sealed record Origin(string Path, XElement Root, int Elements);
}
