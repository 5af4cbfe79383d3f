namespace Mms.Numerics;

/// <summary>
/// Several scalar spaces as one, with a field on each: all the free entries, field by field, then all the boundary
/// values, then the data of fluxes.
/// </summary>
internal sealed class JoinedSpace
{
    private readonly int[][] entries;

    public JoinedSpace(IReadOnlyList<Space> fields)
    {
        if (fields.Count == 0 || fields.Any(field => field.Fields > 1))
        {
            throw new ArgumentException("a system joins one or more scalar spaces");
        }
        entries = [.. fields.Select(field => new int[field.Total])];
        var order = new List<(int Field, int Entry)>();
        void Take(Func<Space, int> from, Func<Space, int> to)
        {
            foreach (var (field, space) in fields.Index())
            {
                for (var entry = from(space); entry < to(space); entry++)
                {
                    entries[field][entry] = order.Count;
                    order.Add((field, entry));
                }
            }
        }

        Take(_ => 0, space => space.Count);
        double[] weights = [.. order.Select(at => fields[at.Field].WeightOf(at.Entry))];
        Take(space => space.Count, space => space.Values);
        Take(space => space.Values, space => space.Total);
        var faces = fields.SelectMany((space, field) => space.Faces.All.Select(
            face => face with { Node = entries[field][face.Node], To = entries[field][face.To] }));
        Space = new(fields[0].Dimension, [.. order.Select(at => fields[at.Field].PointOf(at.Entry))], weights)
        {
            Faces = new([.. faces]),
            FieldOfEntry = [.. order.Select(at => at.Field)],
            Fields = fields.Count,
        };
    }

    public Space Space { get; }

    public int EntryOf(int field, int entry) => entries[field][entry];
}
