namespace Mms.Harness.Formats;

/// <summary>Triangle's .node and .ele files: a line of counts, then a numbered line for each item.</summary>
internal static class TriangleFormat
{
    public static void Read(string stem, MeshFile mesh)
    {
        foreach (var (place, line, v) in Records(Files.Find(stem + ".node"), 2, "coordinates for a node"))
        {
            if (!mesh.TryAddNode(Whole(v[0], place), new(v[1], v[2]), line))
            {
                throw new InputException($"{place}: node {v[0].Show("R")} is defined twice");
            }
        }
        foreach (var (place, _, v) in Records(Files.Find(stem + ".ele"), 3, "nodes for an element"))
        {
            mesh.AddTriangle(Whole(v[0], place), Whole(v[1], place), Whole(v[2], place), Whole(v[3], place));
        }
    }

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

    private static List<NumberLine> Records(string path, int width, string what)
    {
        var lines = NumberLine.All(path, Files.ReadText(path, Limits.DataBytes), '#', Fields).ToList();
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
        return records;
    }
}
