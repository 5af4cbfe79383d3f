using Mms.Harness.Formats;
using Mms.Harness.Problems;

namespace Mms.Harness.StudyFiles;

/// <summary>Reads <c>[[boundary]]</c>.</summary>
internal static class BoundarySection
{
    private static readonly string[] Places = ["side", "tag", "where"];

    public static Geometry Read(TomlValue root, Scope scope)
    {
        var list = root.Find("boundary");
        var parts = list?.Items().ConvertAll(table => Part(table, scope)) ?? [];
        return (list ?? root).Blame(() => new Geometry(scope.Dimension, (CoordinateSystem)scope.Metric, parts));
    }

    private static BoundaryPart Part(TomlValue table, Scope scope)
    {
        table.Allow([.. Places, "kind", "alpha"]);
        if (Places.Select(table.Find).OfType<TomlValue>().ToList() is not [var place])
        {
            throw table.Fault("one of 'side', 'tag' and 'where' names the part, as in side = \"xmax\"");
        }
        var kind = table.Need("kind", "kind = \"neumann\"").Choice<BoundaryKind>("kind of boundary");
        if (kind != BoundaryKind.Robin)
        {
            table.Forbid("unless kind = \"robin\"", "alpha");
        }
        BoxSide Side(TomlValue name) => name.Blame(() => BoxSide.Named(name.Text(), scope.Dimension));
        return new(place.Origin)
        {
            Kind = kind,
            Sides = table.Find("side")?.Items().ConvertAll(Side) ?? [],
            Tags = table.Find("tag")?.Items().ConvertAll(tag => tag.FormulaText()) ?? [],
            Region = table.Find("where")?.Region(scope),
            Alpha = kind == BoundaryKind.Robin ? table.Need("alpha", "alpha = 2").Scalar(scope) : null,
        };
    }
}
