using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>A division of nodes into groups, each of which is one unknown of a coarser level.</summary>
internal sealed class Aggregates
{
    /// <summary>The aggregate of a node whose row the smoother settles by itself.</summary>
    public const int None = -1;

    private readonly int[] starts;
    private readonly int[] nodes;

    /// <summary>A counting sort of the nodes by aggregate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Aggregates(int[] ofNode, int count, int[]? spare = null)
    {
        OfNode = ofNode;
        Count = count;
        starts = new int[count + 2];
        foreach (var aggregate in ofNode)
        {
            starts[aggregate + 2] += aggregate == None ? 0 : 1;
        }
        for (var k = 2; k < starts.Length; k++)
        {
            starts[k] += starts[k - 1];
        }
        nodes = spare ?? new int[starts[^1]];
        for (var node = 0; node < ofNode.Length; node++)
        {
            if (ofNode[node] != None)
            {
                nodes[starts[ofNode[node] + 1]++] = node;
            }
        }
    }

    public int[] OfNode { get; }

    public int Count { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Members(int aggregate) =>
        nodes.AsSpan(starts[aggregate], starts[aggregate + 1] - starts[aggregate]);

    /// <summary>The aggregate of a column, which may lie past the square.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OfColumn(int column) => column < OfNode.Length ? OfNode[column] : None;

    /// <summary>These aggregates joined into larger ones, which take over their storage.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Aggregates Joined(int[] largerOf, int count)
    {
        foreach (ref var aggregate in OfNode.AsSpan())
        {
            aggregate = aggregate == None ? None : largerOf[aggregate];
        }
        return new(OfNode, count, nodes);
    }

    /// <summary>Pᵀ W A P, for the weights W of the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SparseMatrix Galerkin(SparseMatrix a, double[]? weights)
    {
        var builder = new SparseBuilder(Count, Count, (int)(1.05 * a.Entries * Count / Math.Max(a.Rows, 1)));
        for (var k = 0; k < Count; k++)
        {
            // Most links stay inside, and a register sums them faster than the builder.
            var own = 0.0;
            foreach (var node in Members(k))
            {
                var weight = weights?[node] ?? 1;
                foreach (var (j, value) in new Entries(a, node))
                {
                    var other = OfColumn(j);
                    if (other == k)
                    {
                        own += weight * value;
                    }
                    else if (other != None)
                    {
                        builder.Add(other, weight * value);
                    }
                }
            }
            builder.Add(k, own);
            builder.EndRow();
        }
        return builder.ToMatrix();
    }
}
