namespace Mms.Numerics;

/// <summary>One dissection for each pattern of a symmetric matrix. Shifts of a pencil have the same pattern.</summary>
internal sealed class DissectionCache
{
    private readonly List<(int[] Starts, int[] Columns, Ordering Ordering)> known = [];

    public Ordering Of(SparseMatrix symmetric, Space space)
    {
        var (starts, columns, _) = symmetric.Storage;
        foreach (var other in known)
        {
            if (starts.AsSpan().SequenceEqual(other.Starts)
                && columns.AsSpan(0, symmetric.Entries).SequenceEqual(other.Columns.AsSpan(0, symmetric.Entries)))
            {
                return other.Ordering;
            }
        }
        var dissection = new Dissection(symmetric, symmetric, space, new());
        var ordering = new Ordering(dissection.Order, dissection.Root);
        known.Add((starts, columns, ordering));
        return ordering;
    }
}

/// <summary>The unknowns in the order of elimination, and their tree.</summary>
internal sealed record Ordering(int[] Order, Separator Root);
