namespace Mms.Harness.Formats;

/// <summary>The sections of Gmsh's format 4.1, which have a block of items for each entity.</summary>
internal sealed class Gmsh4Sections(MeshCursor file, GmshItems items, GmshGroups groups)
{
    public void ReadNodes()
    {
        for (var blocks = CountBlocks(); blocks > 0; blocks--)
        {
            var (dimension, _) = ReadEntity();
            var isParametric = file.Integer() != 0;
            var count = file.Count(file.Size());
            var tags = new List<long>();
            while (tags.Count < count)
            {
                tags.Add(file.Size());
            }
            foreach (var tag in tags)
            {
                items.ReadNode(tag);
                items.SkipParameters(isParametric ? dimension : 0);
            }
        }
    }

    public void ReadElements()
    {
        for (var blocks = CountBlocks(); blocks > 0; blocks--)
        {
            var (dimension, entity) = ReadEntity();
            var type = file.Integer();
            for (var left = file.Count(file.Size()); left > 0; left--)
            {
                items.ReadElement(file.Size(), type, groups.Of(dimension, entity), file.Size);
            }
        }
    }

    // The number of blocks is followed by that of items, and by the least and the greatest tag.
    private long CountBlocks()
    {
        file.EndLine();
        var blocks = file.Count(file.Size());
        file.Count(file.Size());
        file.Size();
        file.Size();
        return blocks;
    }

    private (long Dimension, long Tag) ReadEntity() => (file.Integer(), file.Integer());
}
