using System.Text;

namespace Mms.Harness.Formats;

/// <summary>Gmsh's MSH formats 2.2 and 4.1, text and binary.</summary>
internal sealed class GmshFormat
{
    private const int HeaderBytes = 40;
    private const int OneWithBytesReversed = 1 << 24;

    private readonly MeshCursor file;
    private readonly GmshItems items;
    private readonly GmshGroups groups;
    private int? majorVersion;

    public GmshFormat(string path, MeshFile mesh)
    {
        var bytes = Files.ReadBytes(path, Limits.DataBytes);
        file = new(path, IsBinary(bytes) ? bytes : Encoding.UTF8.GetBytes(Files.Decode(bytes)));
        items = new(file, mesh);
        groups = new(file, mesh.Tags);
    }

    public void Read()
    {
        for (var word = file.Word(); word.Length > 0 || majorVersion is null; word = file.Word())
        {
            RequireSectionStart(word);
            ReadSection(word[1..]);
        }
        items.RequireNoQuadrilaterals();
    }

    private static bool IsBinary(byte[] bytes)
    {
        var header = Encoding.ASCII.GetString(bytes, 0, Math.Min(bytes.Length, HeaderBytes));
        return header.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is ["$MeshFormat", _, "1", ..];
    }

    private void RequireSectionStart(string word)
    {
        if (majorVersion is null && word.ToLowerInvariant() is not ("$meshformat" or "$comments"))
        {
            throw file.Fault(
                "this is not a Gmsh file, which begins with $MeshFormat; Triangle's files end in .node and .ele");
        }
        if (!word.StartsWith('$'))
        {
            throw file.Fault($"'{word.Shortened()}' stands outside every section");
        }
    }

    private void ReadSection(string name)
    {
        var end = $"$End{name}";
        if (ReaderOf(name) is not { } read)
        {
            file.SkipPast(end);
            return;
        }
        read();
        if (!file.Word().Equals(end, StringComparison.OrdinalIgnoreCase))
        {
            throw file.Fault($"{end} is needed here: the file is truncated, or a count is wrong");
        }
    }

    private Action? ReaderOf(string section) => (section.ToLowerInvariant(), majorVersion) switch
    {
        ("meshformat", _) => ReadHeader,
        ("physicalnames", _) => groups.ReadNames,
        ("entities", 4) => groups.ReadEntities,
        ("partitionedentities", 4) => groups.ReadPartitionedEntities,
        ("parametricnodes", _) => new Gmsh2Sections(file, items).ReadParametricNodes,
        ("nodes", 2) => new Gmsh2Sections(file, items).ReadNodes,
        ("nodes", _) => new Gmsh4Sections(file, items, groups).ReadNodes,
        ("elements", 2) => new Gmsh2Sections(file, items).ReadElements,
        ("elements", _) => new Gmsh4Sections(file, items, groups).ReadElements,
        _ => null,
    };

    private void ReadHeader()
    {
        var version = file.TextNumber();
        var isBinary = file.TextInteger() == 1;
        var size = file.TextInteger();
        var isKnownVersion = version is (>= 2 and <= 2.2) or 4.1;
        var isKnownSize = !isBinary || size is 4 or 8;
        if (!isKnownVersion || !isKnownSize)
        {
            throw file.Fault($"format {version.Show()} with numbers of {size} bytes is not read; save as 4.1 or 2.2");
        }
        majorVersion = (int)version;
        if (isBinary)
        {
            file.SizeBytes = (int)size;
            file.EndLine();
            file.IsBigEndian = file.Integer() switch
            {
                1 => false,
                OneWithBytesReversed => true,
                _ => throw file.Fault("the binary data are damaged; was the file copied as text?"),
            };
        }
    }
}
