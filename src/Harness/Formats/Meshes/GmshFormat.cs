using System.Text;

namespace Mms.Harness.Formats;

/// <summary>Gmsh's MSH formats 2.2 and 4.1, text and binary.</summary>
internal sealed class GmshFormat
{
    private const int Triangle = 2;
    private const int Quadrilateral = 3;

    // Points and lines of orders 1 to 5 only tag the boundary, and are passed over.
    private static readonly Dictionary<long, int> NodesOfType =
        new() { [15] = 1, [1] = 2, [8] = 3, [26] = 4, [27] = 5, [28] = 6, [Triangle] = 3, [Quadrilateral] = 4 };

    private readonly MeshCursor file;
    private readonly MeshFile mesh;
    private readonly Dictionary<(long, long, long), long> groupOf = [];
    private (int Count, InputException? Place) quadrilaterals;

    public GmshFormat(string path, MeshFile mesh)
    {
        var bytes = Files.ReadBytes(path, Limits.DataBytes);
        var isBinary = Encoding.ASCII.GetString(bytes, 0, Math.Min(bytes.Length, 40))
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is ["$MeshFormat", _, "1", ..];
        (file, this.mesh) = (new(path, isBinary ? bytes : Encoding.UTF8.GetBytes(Files.Decode(bytes))), mesh);
    }

    public void Read()
    {
        var version = 0;
        for (var word = file.Word(); word.Length > 0 || version == 0; word = file.Word())
        {
            var section = word.ToLowerInvariant();
            if (word is not ['$', ..] || (version == 0 && section is not ("$meshformat" or "$comments")))
            {
                throw file.Fault(version == 0
                    ? "this is not a Gmsh file, which begins with $MeshFormat; Triangle's files end in .node and .ele"
                    : $"'{word.Shortened()}' stands outside every section");
            }
            if (section is not ("$meshformat" or "$nodes" or "$parametricnodes" or "$elements"))
            {
                file.SkipPast($"$End{word[1..]}");
                continue;
            }
            if (section == "$meshformat")
            {
                version = Header();
            }
            else
            {
                Action read = (section, version) switch
                {
                    ("$parametricnodes", _) => ParametricNodes2,
                    ("$nodes", 2) => Nodes2,
                    ("$nodes", _) => Nodes4,
                    (_, 2) => Elements2,
                    _ => Elements4,
                };
                read();
            }
            if (!file.Word().Equals($"$End{word[1..]}", StringComparison.OrdinalIgnoreCase))
            {
                throw file.Fault($"$End{word[1..]} is needed here: the file is truncated, or a count is wrong");
            }
        }
        if (quadrilaterals.Place is { } first)
        {
            throw new InputException(
                $"{first.Message} is the first of {quadrilaterals.Count} quadrilaterals, and only triangles are taken; mesh without Recombine");
        }
    }

    private int Header()
    {
        var (version, isBinary, size) = (file.TextNumber(), file.TextInteger() == 1, file.TextInteger());
        if (version is not ((>= 2 and <= 2.2) or 4.1) || (isBinary && size is not (4 or 8)))
        {
            throw file.Fault($"format {version.Show()} with numbers of {size} bytes is not read; save as 4.1 or 2.2");
        }
        if (isBinary)
        {
            file.SizeBytes = (int)size;
            file.EndLine();
            file.IsBigEndian =
                file.Integer() switch { 1 => false, 1 << 24 => true, _ => throw file.Fault("the binary data are damaged; was the file copied as text?") };
        }
        return (int)version;
    }

    private long CountLine()
    {
        var count = file.Count(file.TextInteger());
        file.EndLine();
        return count;
    }

    private void Nodes2()
    {
        for (var left = CountLine(); left > 0; left--)
        {
            Node(file.Integer());
        }
    }

    // After its place, a node has the dimension and the tag of its entity, then its parameters on a curve or a surface.
    private void ParametricNodes2()
    {
        for (var left = CountLine(); left > 0; left--)
        {
            Node(file.Integer());
            var dimension = file.Integer();
            file.Integer();
            for (var k = 0; k < dimension && dimension < 3; k++)
            {
                file.Real();
            }
        }
    }

    private void Elements2()
    {
        var isBinary = file.SizeBytes > 0;
        for (var left = CountLine(); left > 0;)
        {
            // A binary file gives the type and the number of tags once for a run of elements.
            var (type, run, tags) = isBinary ? (file.Integer(), Math.Max(file.Count(file.Integer()), 1), file.Integer()) : (0, 1, 0);
            for (; run > 0; run--, left--)
            {
                var (tag, group) = (file.Integer(), 0L);
                (type, tags) = isBinary ? (type, tags) : (file.Integer(), file.Integer());
                for (var k = 0; k < file.Count(tags); k++)
                {
                    group = file.Integer() is var value && k == 0 ? value : group;
                }
                Element(tag, type, group, file.Integer);
            }
        }
    }

    private long Blocks()
    {
        file.EndLine();
        var (blocks, _, _, _) = (file.Count(file.Size()), file.Count(file.Size()), file.Size(), file.Size());
        return blocks;
    }

    private void Nodes4()
    {
        for (var blocks = Blocks(); blocks > 0; blocks--)
        {
            var (dimension, _, isParametric, count) = (file.Integer(), file.Integer(), file.Integer() != 0, file.Count(file.Size()));
            var tags = new List<long>();
            while (tags.Count < count)
            {
                tags.Add(file.Size());
            }
            foreach (var tag in tags)
            {
                Node(tag);
                for (var k = 0; isParametric && k < dimension; k++)
                {
                    file.Real();
                }
            }
        }
    }

    private void Elements4()
    {
        for (var blocks = Blocks(); blocks > 0; blocks--)
        {
            var (_, _, type, count) = (file.Integer(), file.Integer(), file.Integer(), file.Count(file.Size()));
            for (; count > 0; count--)
            {
                Element(file.Size(), type, 0, file.Size);
            }
        }
    }

    private void Node(long tag)
    {
        if (!mesh.TryAddNode(tag, new(file.Real(), file.Real(), file.Real()), file.Line))
        {
            throw file.Fault($"node {tag} is defined twice");
        }
    }

    private void Element(long tag, long type, long group, Func<long> next)
    {
        if (!NodesOfType.TryGetValue(type, out var count))
        {
            var kind = type switch
            {
                9 or (>= 20 and <= 25) => "a triangle of higher order",
                10 or 16 => "a quadrilateral of higher order",
                >= 4 and <= 19 => "a 3D element",
                _ => "of an unknown kind",
            };
            throw file.Fault($"element {tag} is {kind} (type {type}), and only triangles of three nodes are taken");
        }
        var nodes = Enumerable.Range(0, count).Select(_ => next()).ToArray();
        if (type == Quadrilateral)
        {
            quadrilaterals = (quadrilaterals.Count + 1, quadrilaterals.Place ?? file.Fault($"element {tag}"));
        }
        // Format 2.2 repeats an element for each physical group that it is in.
        else if (type == Triangle
            && (groupOf.TryAdd((nodes[0], nodes[1], nodes[2]), group) || groupOf[(nodes[0], nodes[1], nodes[2])] == group))
        {
            mesh.AddTriangle(tag, nodes[0], nodes[1], nodes[2]);
        }
    }
}
