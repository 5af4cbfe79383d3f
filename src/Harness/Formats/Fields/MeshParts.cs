using System.Runtime.InteropServices;

namespace Mms.Harness.Formats;

/// <summary>
/// Sorts out the parts of a collection, which may be regions of one mesh, the meshes of different fields, or one mesh
/// that is written again. Each field ends on one mesh, which joins all the regions that have it.
/// </summary>
internal static class MeshParts
{
    public static IReadOnlyList<FieldMesh> Gather(List<FieldMesh> parts, FieldReading reading)
    {
        if (parts.Count == 0)
        {
            throw new InputException("there are no cells, other than ghosts and vertices");
        }
        if (parts.Count == 1)
        {
            return parts;
        }
        var regions = new Dictionary<FieldMesh, int>(new SameRegion());
        List<Holding> holdings = [];
        foreach (var part in parts)
        {
            ref var region = ref CollectionsMarshal.GetValueRefOrAddDefault(regions, part, out var isKnown);
            region = isKnown ? region : regions.Count;
            holdings.AddRange(Holdings(part, region));
        }
        if (holdings.Count == 0)
        {
            return MeshJoin.Of(regions.Keys);
        }
        var meshes = holdings
            .GroupBy(holding => (holding.Name, holding.IsOnCells))
            .Select(Latest)
            .GroupBy(field => (field[0].Part.Time, field.Select(holding => holding.Region).Listed()));
        return [.. meshes.SelectMany(fields => Joined([.. fields], reading))];
    }

    private static IEnumerable<Holding> Holdings(FieldMesh part, int region) =>
    [
        .. part.PointData.Keys.Select(name => new Holding(part, region, name, IsOnCells: false)),
        .. part.CellData.Keys.Select(name => new Holding(part, region, name, IsOnCells: true)),
    ];

    // One holding for each region: of those at the field's last time, the one written last.
    private static List<Holding> Latest(IEnumerable<Holding> field)
    {
        var time = field.Max(holding => holding.Part.Time);
        var last = field.Where(holding => holding.Part.Time == time);
        return [.. last.Reverse().DistinctBy(holding => holding.Region).OrderBy(holding => holding.Region)];
    }

    private static List<FieldMesh> Joined(List<List<Holding>> fields, FieldReading reading)
    {
        var pieces = fields[0].ConvertAll(holding => holding.Part with { PointData = [], CellData = [] });
        if (pieces.Count > 1)
        {
            reading.CountNumbers(pieces.Sum(piece => (double)piece.Points.Values.Length + piece.Nodes.Length));
        }
        foreach (var (holding, piece) in fields.SelectMany(field => field.Zip(pieces)))
        {
            holding.Among(piece)[holding.Name] = holding.Among(holding.Part)[holding.Name];
        }
        return MeshJoin.Of(pieces);
    }

    private sealed record Holding(FieldMesh Part, int Region, string Name, bool IsOnCells)
    {
        public OrderedDictionary<string, FieldArray> Among(FieldMesh mesh) =>
            IsOnCells ? mesh.CellData : mesh.PointData;
    }

    private sealed class SameRegion : IEqualityComparer<FieldMesh>
    {
        public bool Equals(FieldMesh? x, FieldMesh? y) => x is not null && y is not null
            && x.Points.Values.SequenceEqual(y.Points.Values)
            && x.Nodes.SequenceEqual(y.Nodes)
            && x.Starts.SequenceEqual(y.Starts)
            && x.Shapes.SequenceEqual(y.Shapes);

        public int GetHashCode(FieldMesh mesh)
        {
            var hash = new HashCode();
            Array.ForEach(mesh.Points.Values, value => hash.Add(value));
            hash.AddBytes(MemoryMarshal.AsBytes(mesh.Nodes.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
