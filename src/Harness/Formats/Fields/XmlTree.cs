using System.Xml;
using System.Xml.Linq;

namespace Mms.Harness.Formats;

/// <summary>XML with no namespaces, of bounded depth and size. A DTD is ignored, so no entity is resolved.</summary>
internal static class XmlTree
{
    private const int MostAttributes = 100;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreWhitespace = true,
    };

    /// <summary>The root element.</summary>
    public static XElement Parse(byte[] bytes)
    {
        // Some writers put an empty line before the declaration.
        var start = Math.Max(0, bytes.AsSpan().IndexOfAnyExcept(" \t\r\n"u8));
        try
        {
            using var reader = XmlReader.Create(new MemoryStream(bytes, start, bytes.Length - start), Settings);
            return Build(reader);
        }
        catch (XmlException fault)
        {
            var isEntity = fault.Message.Contains("undeclared entity", StringComparison.Ordinal);
            var cause = isEntity ? "entities are not resolved" : "the XML is malformed or truncated";
            throw new InputException($"{cause}: {fault.Message.Shortened(200)}");
        }
    }

    /// <summary>An attribute, whatever the case of its name.</summary>
    public static string? Optional(this XElement element, string name) => element.Attributes()
        .FirstOrDefault(attribute => attribute.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?.Value.Trim();

    /// <summary>An attribute in capitals, for formats that ignore case.</summary>
    public static string? Word(this XElement element, string name) => element.Optional(name)?.ToUpperInvariant();

    public static string Required(this XElement element, string name) =>
        element.Optional(name) ?? throw new InputException($"<{element.Name}> lacks the attribute {name}");

    public static XElement Child(this XElement element, string name) =>
        element.Element(name) ?? throw new InputException($"<{element.Name}> lacks <{name}>");

    public static FieldArray NumbersOf(this XElement element, string name, int count, string? usual = null)
    {
        var text = element.Optional(name) ?? usual ?? element.Required(name);
        var numbers = TextCursor.Parse(text, name);
        return numbers.Values.Length == count
            ? numbers
            : throw new InputException($"{name} is '{text.Shortened()}', and {count} numbers are needed");
    }

    public static int CountOf(this XElement element, string name, string? usual = null) =>
        element.NumbersOf(name, 1, usual).Indices(name)[0];

    /// <summary>The text of the element itself, without that of its children.</summary>
    public static string OwnText(this XElement element) =>
        string.Join(' ', element.Nodes().OfType<XText>().Select(text => text.Value));

    private static XElement Build(XmlReader reader)
    {
        var document = new XDocument();
        var open = new Stack<XContainer>([document]);
        var count = 0;
        while (reader.Read())
        {
            switch (reader.NodeType)
            {
                case XmlNodeType.Element:
                    Limits.Require(++count, Limits.XmlElements, "XML elements");
                    Limits.Require(open.Count, Limits.Nesting, "nesting of XML");
                    Open(reader, open);
                    break;
                case XmlNodeType.EndElement:
                    open.Pop();
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA:
                    open.Peek().Add(new XText(reader.Value));
                    break;
            }
        }
        return document.Root ?? throw new InputException("the XML has no element");
    }

    private static void Open(XmlReader reader, Stack<XContainer> open)
    {
        Limits.Require(reader.AttributeCount, MostAttributes, "attributes of an XML element");
        var element = new XElement(reader.LocalName);
        open.Peek().Add(element);
        if (!reader.IsEmptyElement)
        {
            open.Push(element);
        }
        while (reader.MoveToNextAttribute())
        {
            if (reader.NamespaceURI.Length == 0)
            {
                element.SetAttributeValue(reader.LocalName, reader.Value);
            }
        }
    }
}
