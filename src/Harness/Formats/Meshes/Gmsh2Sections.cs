namespace Mms.Harness.Formats;

/// <summary>The sections of Gmsh's format 2.2: a line with a count, then that many items.</summary>
internal sealed class Gmsh2Sections(MeshCursor file, GmshItems items)
{
    public void ReadNodes()
    {
        for (var left = CountLine(); left > 0; left--)
        {
            items.ReadNode(file.Integer());
        }
    }

    // After its place, a node has the dimension and the tag of its entity, then its parameters on a curve or a surface.
    public void ReadParametricNodes()
    {
        for (var left = CountLine(); left > 0; left--)
        {
            items.ReadNode(file.Integer());
            var dimension = file.Integer();
            file.Integer();
            items.SkipParameters(dimension < 3 ? dimension : 0);
        }
    }

    public void ReadElements()
    {
        var left = CountLine();
        while (left > 0)
        {
            if (file.IsBinary)
            {
                left -= ReadBinaryRun();
            }
            else
            {
                ReadTextElement();
                left--;
            }
        }
    }

    private void ReadTextElement()
    {
        var tag = file.Integer();
        var type = file.Integer();
        var tags = file.Integer();
        items.ReadElement(tag, type, [ReadGroup(tags)], file.Integer);
    }

    /// <summary>A binary file gives the type and the number of tags once for a run. Returns the run's length.</summary>
    private long ReadBinaryRun()
    {
        var type = file.Integer();
        var length = Math.Max(file.Count(file.Integer()), 1);
        var tags = file.Integer();
        for (var k = 0; k < length; k++)
        {
            var tag = file.Integer();
            items.ReadElement(tag, type, [ReadGroup(tags)], file.Integer);
        }
        return length;
    }

    /// <summary>Reads an element's tags, of which the first is its physical group.</summary>
    private long ReadGroup(long tags)
    {
        if (file.Count(tags) == 0)
        {
            return 0;
        }
        var group = file.Integer();
        for (var k = 1; k < tags; k++)
        {
            file.Integer();
        }
        return group;
    }

    private long CountLine()
    {
        var count = file.Count(file.TextInteger());
        file.EndLine();
        return count;
    }
}
