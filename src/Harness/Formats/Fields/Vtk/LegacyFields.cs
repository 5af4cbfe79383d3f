namespace Mms.Harness.Formats;

/// <summary>The sections of a legacy VTK file that hold fields, and its time.</summary>
internal sealed class LegacyFields(TextCursor text, LegacyArrays arrays)
{
    // Null before POINT_DATA or CELL_DATA, where a FIELD is about the whole dataset.
    private OrderedDictionary<string, FieldArray>? section;
    private int tuples;

    public StoredFields Fields { get; } = new();

    public double? Time { get; private set; }

    public void Read(string keyword)
    {
        switch (keyword)
        {
            case "POINT_DATA" or "CELL_DATA":
                section = keyword == "POINT_DATA" ? Fields.OnPoints : Fields.OnCells;
                tuples = text.Count(keyword);
                break;
            case "FIELD":
                ReadField();
                break;
            case "SCALARS":
                ReadScalars();
                break;
            case "VECTORS" or "NORMALS":
                ReadAttribute(Name(keyword), 3);
                break;
            case "TENSORS":
                ReadAttribute(Name(keyword), 9);
                break;
            case "TENSORS6":
                ReadAttribute(Name(keyword), 6);
                break;
            case "GLOBAL_IDS" or "PEDIGREE_IDS" or "EDGE_FLAGS":
                ReadAttribute(Name(keyword), 1);
                break;
            case "TEXTURE_COORDINATES":
                ReadAttribute(Name(keyword), text.Count(keyword));
                break;
            case "COLOR_SCALARS" or "LOOKUP_TABLE":
                SkipColours(keyword);
                break;
            default:
                throw new InputException(
                    $"'{keyword.Shortened()}' stands where a section should start; a count before it may be wrong");
        }
    }

    private static string Quoted(string name) => $"the array '{name.Shortened()}'";

    private string Name(string what) => Uri.UnescapeDataString(text.Word(what));

    private void ReadAttribute(string name, int components) =>
        Keep(name, arrays.Field(arrays.Type(Quoted(name)), tuples, components, Quoted(name)));

    private void ReadScalars()
    {
        var name = Name("SCALARS");
        var what = Quoted(name);
        var type = text.Word(what);
        var rest = text.Line();
        var components = TextCursor.Parse(rest, what).Indices(what) is [var stated, ..] ? stated : 1;
        if (text.Accept("LOOKUP_TABLE"))
        {
            text.Word(what);
            arrays.EndHeading();
        }
        Keep(name, arrays.Field(type, tuples, components, what));
    }

    private void ReadField()
    {
        text.Word("FIELD");
        for (var left = text.Count("FIELD"); left > 0; left--)
        {
            if (text.Accept("NULL_ARRAY"))
            {
                continue;
            }
            var name = Name("FIELD");
            var what = Quoted(name);
            var components = text.Count(what);
            var count = text.Count(what);
            var array = arrays.Field(arrays.Type(what), count, components, what);
            var isOfDataset = section is null || count != tuples;
            if (isOfDataset && VtkFile.IsTime(name))
            {
                Time = array?.AsTime() ?? Time;
            }
            else if (section is not null)
            {
                Keep(name, array);
            }
        }
    }

    private void SkipColours(string keyword)
    {
        text.Word(keyword);
        var count = text.Count(keyword);
        arrays.EndHeading();
        var isTable = keyword == "LOOKUP_TABLE";
        arrays.Numbers(arrays.ColourType, isTable ? count : tuples, isTable ? 4 : count, keyword);
    }

    private void Keep(string name, FieldArray? array)
    {
        if (section is null)
        {
            throw new InputException($"{Quoted(name)} comes before POINT_DATA or CELL_DATA");
        }
        if (array is not null)
        {
            section[name] = array;
        }
    }
}
