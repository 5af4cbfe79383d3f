using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>Coarsening by pairs of pairs along the strongest negative links (Notay 2010).</summary>
internal static class Aggregation
{
    /// <summary>The aggregate of a node whose row the smoother settles by itself.</summary>
    public const int None = -1;

    private const int Free = -2;
    private const double Strong = 0.25;
    private const double Dominant = 5;

    // A later link must be this much stronger to be preferred, so that a lattice is paired along its lines.
    private const double Clearly = 1.2;

    /// <summary>The aggregate of each node, and Pᵀ W A P for the weights W of the rows.</summary>
    public static (int[] AggregateOf, SparseMatrix Coarse) Coarsen(SparseMatrix a, double[]? weights, int passes)
    {
        var (aggregateOf, count) = Pairs(a, dropsDominantRows: true);
        var coarse = Galerkin(a, weights, aggregateOf, count);
        for (var pass = 1; pass < passes; pass++)
        {
            (var pairOf, count) = Pairs(coarse, dropsDominantRows: false);
            coarse = Galerkin(coarse, null, pairOf, count);
            aggregateOf = Array.ConvertAll(aggregateOf, pair => pair == None ? None : pairOf[pair]);
        }
        return (aggregateOf, coarse);
    }

    /// <summary>The nodes of aggregate k are those from Starts[k] to Starts[k + 1] in the list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int[] Starts, int[] Nodes) Members(int[] aggregateOf, int count)
    {
        var starts = new int[count + 2];
        foreach (var aggregate in aggregateOf)
        {
            starts[aggregate + 2] += aggregate == None ? 0 : 1;
        }
        for (var k = 2; k < starts.Length; k++)
        {
            starts[k] += starts[k - 1];
        }
        var nodes = new int[starts[^1]];
        for (var node = 0; node < aggregateOf.Length; node++)
        {
            if (aggregateOf[node] != None)
            {
                nodes[starts[aggregateOf[node] + 1]++] = node;
            }
        }
        return (starts, nodes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] PairOf, int Count) Pairs(SparseMatrix a, bool dropsDominantRows)
    {
        var pairOf = new int[a.Rows];
        for (var i = 0; i < a.Rows; i++)
        {
            var isDominant = dropsDominantRows && IsDominant(a, i);
            pairOf[i] = isDominant ? None : Free;
        }
        var count = 0;
        for (var i = 0; i < a.Rows; i++)
        {
            if (pairOf[i] != Free)
            {
                continue;
            }
            var (partner, link, strongest) = (-1, 0.0, 0.0);
            foreach (var (j, value) in new Entries(a, i))
            {
                strongest = j == i ? strongest : Math.Max(strongest, -value);
                if (j != i && pairOf[j] == Free && -value > Clearly * link)
                {
                    (partner, link) = (j, -value);
                }
            }
            pairOf[i] = count;
            if (partner >= 0 && link >= Strong * strongest)
            {
                pairOf[partner] = count;
            }
            count++;
        }
        return (pairOf, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SparseMatrix Galerkin(SparseMatrix a, double[]? weights, int[] aggregateOf, int count)
    {
        var (starts, nodes) = Members(aggregateOf, count);
        var builder = new SparseBuilder(count, count, (int)(1.05 * a.Entries * count / Math.Max(a.Rows, 1)));
        for (var k = 0; k < count; k++)
        {
            foreach (var node in nodes.AsSpan(starts[k]..starts[k + 1]))
            {
                var weight = weights?[node] ?? 1;
                foreach (var (j, value) in new Entries(a, node))
                {
                    if (aggregateOf[j] != None)
                    {
                        builder.Add(aggregateOf[j], weight * value);
                    }
                }
            }
            builder.EndRow();
        }
        return builder.ToMatrix();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsDominant(SparseMatrix a, int row)
    {
        var surplus = 0.0;
        foreach (var (j, value) in new Entries(a, row))
        {
            surplus += j == row ? value : -Dominant * Math.Abs(value);
        }
        return surplus > 0;
    }
}
