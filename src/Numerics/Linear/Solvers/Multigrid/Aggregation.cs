using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mms.Numerics;

/// <summary>
/// Coarsening by pairs of pairs along the strongest negative links (Notay 2010). The links between pairs are summed as
/// they are needed, so no matrix is stored between the passes.
/// </summary>
internal sealed class Aggregation(SparseMatrix a, double[]? weights)
{
    private const int Free = -2;
    private const double Strong = 0.25;
    private const double Dominant = 5;

    // A later link must be this much stronger to be preferred, so that a lattice is paired along its lines.
    private const double Clearly = 1.2;

    private readonly List<int> neighbours = [];
    private readonly List<double> entries = [];

    // The items that found no partner, each with its strongest neighbour.
    private readonly List<(int Item, int Host)> guests = [];

    public Aggregates After(int passes)
    {
        var aggregates = PairsOfNodes();

        // One past the place of each aggregate among the neighbours at hand, or zero.
        var slotAfter = new int[aggregates.Count];
        for (var pass = 1; pass < passes; pass++)
        {
            aggregates = Pairs(aggregates, slotAfter);
        }
        return aggregates;
    }

    /// <summary>
    /// Pairs an item with its strongest free neighbour, if that link is strong. Else it stays free: under convection
    /// only the row of the item downstream shows their link.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pair(int item, ReadOnlySpan<int> others, ReadOnlySpan<double> values, int[] partnerOf)
    {
        var partner = Free;
        var link = 0.0;
        var host = item;
        var strongest = 0.0;
        for (var k = 0; k < others.Length; k++)
        {
            var other = others[k];
            if (other == item || other >= partnerOf.Length)
            {
                continue;
            }
            if (-values[k] > strongest)
            {
                host = other;
                strongest = -values[k];
            }
            if (partnerOf[other] == Free && -values[k] > Clearly * link)
            {
                partner = other;
                link = -values[k];
            }
        }
        if (partner != Free && link >= Strong * strongest)
        {
            partnerOf[item] = partner;
            partnerOf[partner] = item;
            return;
        }
        guests.Add((item, host));
    }

    /// <summary>
    /// Replaces each item's partner by the number of its pair, and counts the pairs. An item that is left over joins
    /// its strongest neighbour's: the soft nodes around a stiff body would else never be coarsened.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Number(int[] partnerOf)
    {
        guests.RemoveAll(guest => partnerOf[guest.Item] != Free || partnerOf[guest.Host] < 0);
        guests.ForEach(guest => partnerOf[guest.Item] = Aggregates.None);
        var count = 0;
        for (var i = 0; i < partnerOf.Length; i++)
        {
            var partner = partnerOf[i];
            if (partner != Aggregates.None)
            {
                partnerOf[i] = partner == Free || partner > i ? count++ : partnerOf[partner];
            }
        }
        guests.ForEach(guest => partnerOf[guest.Item] = partnerOf[guest.Host]);
        guests.Clear();
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Aggregates PairsOfNodes()
    {
        var partnerOf = new int[a.Rows];
        Chunks.For(a.Rows, (from, to) => DropDominantRows(partnerOf, from, to));
        for (var i = 0; i < a.Rows; i++)
        {
            if (partnerOf[i] == Free)
            {
                Pair(i, a.ColumnsOf(i), a.ValuesOf(i), partnerOf);
            }
        }
        return new(partnerOf, Number(partnerOf));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Aggregates Pairs(Aggregates smaller, int[] slotAfter)
    {
        var partnerOf = new int[smaller.Count];
        Array.Fill(partnerOf, Free);
        for (var k = 0; k < smaller.Count; k++)
        {
            if (partnerOf[k] == Free)
            {
                SumLinks(smaller, k, slotAfter);
                Pair(k, CollectionsMarshal.AsSpan(neighbours), CollectionsMarshal.AsSpan(entries), partnerOf);
            }
        }
        return smaller.Joined(partnerOf, Number(partnerOf));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumLinks(Aggregates aggregates, int own, int[] slotAfter)
    {
        neighbours.Clear();
        entries.Clear();
        foreach (var node in aggregates.Members(own))
        {
            var weight = weights?[node] ?? 1;
            foreach (var (j, value) in new Entries(a, node))
            {
                var other = aggregates.OfColumn(j);
                if (other == own || other == Aggregates.None)
                {
                    continue;
                }
                if (slotAfter[other] == 0)
                {
                    neighbours.Add(other);
                    entries.Add(0);
                    slotAfter[other] = entries.Count;
                }
                CollectionsMarshal.AsSpan(entries)[slotAfter[other] - 1] += weight * value;
            }
        }
        foreach (var other in CollectionsMarshal.AsSpan(neighbours))
        {
            slotAfter[other] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropDominantRows(int[] partnerOf, int from, int to)
    {
        for (var i = from; i < to; i++)
        {
            var surplus = 0.0;
            foreach (var (j, value) in new Entries(a, i))
            {
                var link = j < a.Rows ? Math.Abs(value) : 0;
                surplus += j == i ? value : -Dominant * link;
            }
            partnerOf[i] = surplus > 0 ? Aggregates.None : Free;
        }
    }
}
