using Mms.Harness.Formats;
using Mms.Harness.Plans;

namespace Mms.Harness.StudyFiles;

/// <summary>Reads <c>[[published]]</c>.</summary>
internal static class PublishedSection
{
    /// <summary>Gives the table's values to the entry that it names.</summary>
    public static void Attach(TomlValue table, List<Entry> entries)
    {
        table.Allow("source", "scheme", "norm", "cells", "values");
        var index = IndexOfScheme(table, entries);
        var cells = table.Need("cells", "cells = [8, 16]").Items().ConvertAll(item => item.Integer());
        var source = table.Need("source", "source = \"Author, 1999\"").Text();
        var norm = Names.Normal(table.Need("norm", "norm = \"max\"").Text());
        var values = table.Need("values", "values = [1e-2, 2.6e-3]")
            .Items(cells.Count)
            .ConvertAll(item => item.Positive());
        entries[index] =
            entries[index] with { Published = [.. entries[index].Published, new(source, norm, cells, values)] };
    }

    private static int IndexOfScheme(TomlValue table, List<Entry> entries)
    {
        if (entries.Count == 1 && table.Find("scheme") is null)
        {
            return 0;
        }
        var known = entries.SelectMany(entry => new[] { entry.Label, entry.Name }).Distinct();
        var name = table.Need("scheme", $"scheme = \"{entries[0].Label}\"").Choice("scheme", known);
        var byLabel = entries.FindIndex(entry => entry.Label == name);
        return byLabel >= 0 ? byLabel : entries.FindIndex(entry => entry.Name == name);
    }
}
