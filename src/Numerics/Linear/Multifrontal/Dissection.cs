using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>A node of the elimination tree: the unknowns from Start to End of the new order, which separate its two children.</summary>
internal sealed record Separator(int First, int Start, int End, Separator? Left = null, Separator? Right = null)
{
    /// <summary>The number of separators in the subtree.</summary>
    public int Size { get; } = 1 + (Left?.Size ?? 0) + (Right?.Size ?? 0);

    /// <summary>Whether the subtree, which begins at First, is large enough to give each child a thread.</summary>
    public bool IsLarge => End - First > 4000;
}

/// <summary>
/// Nested dissection (George 1973) from the nodes' coordinates. Diagonal cuts are tried too: under a five-point or a seven-point
/// stencil they are thinner, and about halve the fill.
/// </summary>
internal sealed class Dissection
{
    private const int LeafSize = 16;
    private const int Samples = 64;

    private static readonly Site[] AllDirections =
    [
        new(1, 0, 0), new(0, 1, 0), new(1, 1, 0), new(1, -1, 0),
        new(0, 0, 1), new(1, 0, 1), new(1, 0, -1), new(0, 1, 1), new(0, 1, -1), new(1, 1, 1), new(1, 1, -1), new(1, -1, 1), new(1, -1, -1),
    ];

    private readonly SparseMatrix matrix;
    private readonly SparseMatrix transpose;
    private readonly ParallelOptions threads;
    private readonly Site[] sites;
    private readonly Site[] directions;
    private readonly int[] longestLinks;
    private readonly bool[] isSeparator;

    public Dissection(SparseMatrix matrix, SparseMatrix transpose, Space space, ParallelOptions threads)
    {
        (this.matrix, this.transpose, this.threads, isSeparator) = (matrix, transpose, threads, new bool[matrix.Rows]);
        directions = AllDirections[..(space.Dimension == 1 ? 1 : space.Dimension == 2 ? 4 : 13)];
        var ranks = new int[3][];
        Parallel.For(0, 3, threads, axis => ranks[axis] = axis < space.Dimension ? Ranks(space, axis) : new int[space.Count]);
        (sites, Order, longestLinks) = (new Site[matrix.Rows], new int[matrix.Rows], new int[directions.Length]);
        for (var i = 0; i < sites.Length; i++)
        {
            (sites[i], Order[i]) = (new(ranks[0][i], ranks[1][i], ranks[2][i]), i);
        }
        Parallel.For(0, directions.Length, threads, d => longestLinks[d] = LongestLink(directions[d], 0, sites.Length, 1));
        Root = Split(0, sites.Length);
    }

    /// <summary>The unknowns in the order of elimination.</summary>
    public int[] Order { get; }

    public Separator Root { get; }

    // Ranks in place of coordinates turn a graded grid into a lattice, whose diagonals are straight.
    private static int[] Ranks(Space space, int axis)
    {
        var (values, distinct) = (Vectors.Of(space.Count, i => space.PointOf(i)[axis]), new Dictionary<double, int>());
        var ranks = new int[values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            ranks[i] = distinct.TryGetValue(values[i], out var known) ? known : distinct[values[i]] = distinct.Count;
        }
        var (sorted, ids, rankOf) = (distinct.Keys.ToArray(), distinct.Values.ToArray(), new int[distinct.Count]);
        Array.Sort(sorted, ids);
        for (var rank = 0; rank < ids.Length; rank++)
        {
            rankOf[ids[rank]] = rank;
        }
        return Array.ConvertAll(ranks, id => rankOf[id]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Separator Split(int from, int to)
    {
        if (to - from <= LeafSize || ThinnestCut(from, to) is not (var d, var cut))
        {
            return new(from, from, to);
        }
        // Three parts, in place: below the cut, above it, and those above it that have a link across.
        var (direction, low, next, high) = (directions[d], from, from, to);
        while (next < high)
        {
            var node = Order[next];
            var height = sites[node].Dot(direction);
            if (height < cut)
            {
                Order[next++] = Order[low];
                Order[low++] = node;
            }
            else if (height < cut + longestLinks[d]
                && (Crosses(matrix.ColumnsOf(node), direction, cut) || Crosses(transpose.ColumnsOf(node), direction, cut)))
            {
                Order[next] = Order[--high];
                (Order[high], isSeparator[node]) = (node, true);
            }
            else
            {
                next++;
            }
        }
        // Grids number their nodes line by line, so in that order a part of the domain touches one stretch of the separator.
        Order.AsSpan(high..to).Sort();
        var separator = new Separator(from, high, to);
        return separator.IsLarge ? SplitInParallel(separator, low) : new(from, high, to, Split(from, low), Split(low, high));
    }

    private Separator SplitInParallel(Separator parent, int middle)
    {
        Separator? left = null, right = null;
        Parallel.Invoke(threads, () => left = Split(parent.First, middle), () => right = Split(middle, parent.Start));
        return new(parent.First, parent.Start, parent.End, left, right);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Crosses(ReadOnlySpan<int> neighbours, Site direction, int cut)
    {
        foreach (var neighbour in neighbours)
        {
            if (sites[neighbour].Dot(direction) < cut && !isSeparator[neighbour])
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>The direction in which a sample of the nodes spreads over the most lengths of a link, and its mean height there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Direction, int Cut)? ThinnestCut(int from, int to)
    {
        var (count, most) = (Math.Min(to - from, Math.Max(Samples, (to - from) / 16)), 0.0);
        (int, int)? best = null;
        for (var d = 0; d < directions.Length; d++)
        {
            var (origin, sum, squares, lowest) = (sites[Order[from]].Dot(directions[d]), 0.0, 0.0, 0);
            for (var k = 0; k < count; k++)
            {
                // Steps of the golden ratio do not fall into step with a lattice's rows.
                var at = count == to - from ? k : (int)((uint)k * 0x9E3779B9u * (ulong)(to - from) >> 32);
                var height = sites[Order[from + at]].Dot(directions[d]) - origin;
                (sum, squares, lowest) = (sum + height, squares + (double)height * height, Math.Min(lowest, height));
            }
            var link = Math.Max(1, LongestLink(directions[d], from, to, (to - from) / (2 + count / 32)));
            var layers = (squares - sum * sum / count) / link / link;
            if (layers > most)
            {
                // Some sampled node lies on each side of the cut, so both parts shrink.
                (most, best) = (layers, (d, origin + Math.Max((int)Math.Round(sum / count), lowest + 1)));
            }
        }
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LongestLink(Site direction, int from, int to, int stride)
    {
        var longest = 0;
        for (var k = from + stride / 2; k < to; k += stride)
        {
            var height = sites[Order[k]].Dot(direction);
            foreach (var neighbour in matrix.ColumnsOf(Order[k]))
            {
                longest = Math.Max(longest, Math.Abs(sites[neighbour].Dot(direction) - height));
            }
        }
        return longest;
    }

    private readonly record struct Site(int X, int Y, int Z)
    {
        public int Dot(Site other) => X * other.X + Y * other.Y + Z * other.Z;
    }
}
