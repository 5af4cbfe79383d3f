namespace Mms.Harness.Formats;

/// <summary>Triangle's .node and .ele files: a line of counts, then a numbered line for each item.</summary>
internal static class TriangleFormat
{
    public static void Read(string stem, MeshFile mesh)
    {
        var (header, nodes) = Records(Files.Find(stem + ".node"), 2, "coordinates for a node");
        foreach (var (place, line, v) in nodes)
        {
            if (!mesh.TryAddNode(Whole(v[0], place), new(v[1], v[2]), line))
            {
                throw new InputException($"{place}: node {v[0].Show("R")} is defined twice");
            }
            // The marker follows the node's number, its coordinates and its attributes.
            if (header is [_, _, var attributes, 1, ..] && v.Length == 4 + attributes && double.IsInteger(v[^1]))
            {
                mesh.Tags.MarkNode((long)v[0], (long)v[^1]);
            }
        }
        foreach (var (place, _, v) in Records(Files.Find(stem + ".ele"), 3, "nodes for an element").Items)
        {
            mesh.AddTriangle(Whole(v[0], place), Whole(v[1], place), Whole(v[2], place), Whole(v[3], place));
        }
        foreach (var (place, _, v) in MarkedEdges(stem))
        {
            mesh.Tags.MarkEdge(Whole(v[1], place), Whole(v[2], place), Whole(v[3], place));
        }
    }

    // A .poly file that lists no nodes of its own has the segments of the mesh, in the layout of an .edge file.
    private static List<NumberLine> MarkedEdges(string stem)
    {
        if (File.Exists(stem + ".edge"))
        {
            return Marked(Lines(stem + ".edge"));
        }
        var lines = File.Exists(stem + ".poly") ? Lines(stem + ".poly") : [];
        return lines is [{ Values: [0, ..] }, ..] ? Marked(lines[1..]) : [];
    }

    private static List<NumberLine> Marked(List<NumberLine> lines)
    {
        if (lines is not [{ Values: [var count, 1, ..] }, ..])
        {
            return [];
        }
        var edges = lines.Skip(1).Take((int)count).TakeWhile(line => line.Values.Length >= 4).ToList();
        if (edges.Count != count)
        {
            throw new InputException($"{lines[0].Place}: the file announces {count.Show("G10")} edges with markers "
                + $"and has {edges.Count}: it is truncated, or the count is wrong");
        }
        return edges;
    }

    private static List<NumberLine> Lines(string path) =>
        [.. NumberLine.All(path, Files.ReadText(path, Limits.DataBytes), '#', Fields)];

    // Triangle passes over any text between fields.
    // A comma between digits is a decimal mark, unless no space parts them.
    private static string[] Fields(string line)
    {
        var words = line.Split([' ', '\t', ';'], StringSplitOptions.RemoveEmptyEntries);
        var parts = words is [var only] ? only.Split(',') : words.Select(word => word.Trim(','));
        return [.. parts.Where(word => word.Any(char.IsAsciiDigit) || Numbers.TryParse(word, out _))];
    }

    private static long Whole(double value, string place) =>
        double.IsInteger(value) && Math.Abs(value) < 1e15
            ? (long)value
            : throw new InputException($"{place}: a whole number is needed, not {value.Show("R")}");

    private static (double[] Header, List<NumberLine> Items) Records(string path, int width, string what)
    {
        var lines = Lines(path);
        if (lines.Count == 0)
        {
            throw new InputException($"{path}:1: the file is empty");
        }
        var (place, _, header) = lines[0];
        var records = lines[1..];
        Limits.Require(header[0], 4L * Limits.Nodes, $"{place}: the count");
        if (header.Length > 1 && header[1] != width)
        {
            throw new InputException($"{place}: the file has {header[1].Show()} {what}, and only {width} are taken");
        }
        if (records.Find(record => record.Values.Length <= width) is { } cut)
        {
            throw new InputException($"{cut.Place}: the line is truncated: it needs a number and {width} {what}");
        }
        if (records.Count != header[0])
        {
            throw new InputException(
                $"{lines[^1].Place}: the file announces {header[0].Show("G10")} items and has {records.Count}: "
                + "it is truncated, or the count is wrong");
        }
        return (header, records);
    }
}
