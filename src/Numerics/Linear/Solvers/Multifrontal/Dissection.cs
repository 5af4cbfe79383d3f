using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>
/// Nested dissection (George 1973) from the nodes' coordinates. Diagonal cuts are tried too: under a five-point or a
/// seven-point stencil they are thinner, and about halve the fill.
/// </summary>
internal sealed class Dissection
{
    private const int LeafSize = 16;
    private const int Samples = 64;

    // 2³² over the golden ratio.
    private const uint GoldenStep = 0x9E3779B9;

    // The axes and the diagonals: first those of a line, then of a plane, then of space.
    private static readonly Site[] AllDirections =
    [
        new(1, 0, 0),
        new(0, 1, 0), new(1, 1, 0), new(1, -1, 0),
        new(0, 0, 1), new(1, 0, 1), new(1, 0, -1), new(0, 1, 1), new(0, 1, -1),
        new(1, 1, 1), new(1, 1, -1), new(1, -1, 1), new(1, -1, -1),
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
        this.matrix = matrix;
        this.transpose = transpose;
        this.threads = threads;
        isSeparator = new bool[matrix.Rows];
        directions = space.Dimension switch
        {
            1 => AllDirections[..1],
            2 => AllDirections[..4],
            _ => AllDirections,
        };
        sites = Sites(space, matrix.Rows, threads);
        Order = [.. Enumerable.Range(0, matrix.Rows)];
        longestLinks = new int[directions.Length];
        Parallel.For(0, directions.Length, threads,
            d => longestLinks[d] = LongestLink(directions[d], 0, sites.Length, stride: 1));
        Root = Split(0, sites.Length);
    }

    /// <summary>The unknowns in the order of elimination.</summary>
    public int[] Order { get; }

    public Separator Root { get; }

    // Ranks in place of coordinates turn a graded grid into a lattice, whose diagonals are straight.
    private static Site[] Sites(Space space, int count, ParallelOptions threads)
    {
        var ranks = new int[3][];
        Parallel.For(0, 3, threads,
            axis => ranks[axis] = axis < space.Dimension ? Ranks(space, axis) : new int[space.Count]);
        var sites = new Site[count];
        for (var i = 0; i < sites.Length; i++)
        {
            sites[i] = new(ranks[0][i], ranks[1][i], ranks[2][i]);
        }
        return sites;
    }

    // Only the distinct coordinates are sorted, and a lattice has few.
    private static int[] Ranks(Space space, int axis)
    {
        var values = Vectors.Of(space.Count, i => space.PointOf(i)[axis]);
        var distinct = new Dictionary<double, int>();
        var idOf = new int[values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            if (!distinct.TryGetValue(values[i], out var id))
            {
                id = distinct.Count;
                distinct[values[i]] = id;
            }
            idOf[i] = id;
        }
        var sorted = distinct.Keys.ToArray();
        var ids = distinct.Values.ToArray();
        var rankOf = new int[distinct.Count];
        Array.Sort(sorted, ids);
        for (var rank = 0; rank < ids.Length; rank++)
        {
            rankOf[ids[rank]] = rank;
        }
        return Array.ConvertAll(idOf, id => rankOf[id]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Separator Split(int from, int to)
    {
        if (to - from <= LeafSize || ThinnestCut(from, to) is not (var d, var cut))
        {
            return new(from, from, to);
        }
        // Three parts, in place: below the cut, above it, and those above it that have a link across.
        var direction = directions[d];
        var low = from;
        var next = from;
        var high = to;
        while (next < high)
        {
            var node = Order[next];
            var height = sites[node].Dot(direction);
            if (height < cut)
            {
                Order[next++] = Order[low];
                Order[low++] = node;
            }
            else if (height < cut + longestLinks[d] && HasLinkAcross(node, direction, cut))
            {
                Order[next] = Order[--high];
                Order[high] = node;
                isSeparator[node] = true;
            }
            else
            {
                next++;
            }
        }
        // Grids number their nodes line by line, so in that order a part of the domain touches one stretch of the
        // separator.
        Order.AsSpan(high..to).Sort();
        var separator = new Separator(from, high, to);
        if (separator.IsLarge)
        {
            return SplitInParallel(separator, low);
        }
        return new(from, high, to, Split(from, low), Split(low, high));
    }

    // Apart from Split, so that small parts do not pay for the closures.
    private Separator SplitInParallel(Separator parent, int middle)
    {
        Separator? left = null;
        Separator? right = null;
        Parallel.Invoke(threads, () => left = Split(parent.First, middle), () => right = Split(middle, parent.Start));
        return new(parent.First, parent.Start, parent.End, left, right);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasLinkAcross(int node, Site direction, int cut) =>
        Crosses(matrix.ColumnsOf(node), direction, cut) || Crosses(transpose.ColumnsOf(node), direction, cut);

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

    /// <summary>
    /// The direction in which a sample of the nodes spreads over the most lengths of a link, and its mean height there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Direction, int Cut)? ThinnestCut(int from, int to)
    {
        var size = to - from;
        var count = Math.Min(size, Math.Max(Samples, size / 16));
        var linkStride = size / (2 + count / 32);
        var mostLayers = 0.0;
        (int, int)? best = null;
        for (var d = 0; d < directions.Length; d++)
        {
            var origin = sites[Order[from]].Dot(directions[d]);
            var sum = 0.0;
            var squares = 0.0;
            var lowest = 0;
            for (var k = 0; k < count; k++)
            {
                // Steps of the golden ratio do not fall into step with a lattice's rows.
                var at = count == size ? k : (int)((uint)k * GoldenStep * (ulong)size >> 32);
                var height = sites[Order[from + at]].Dot(directions[d]) - origin;
                sum += height;
                squares += (double)height * height;
                lowest = Math.Min(lowest, height);
            }
            var link = Math.Max(1, LongestLink(directions[d], from, to, linkStride));
            var layers = (squares - sum * sum / count) / link / link;
            if (layers > mostLayers)
            {
                // Some sampled node lies on each side of the cut, so both parts shrink.
                var cut = origin + Math.Max((int)Math.Round(sum / count), lowest + 1);
                best = (d, cut);
                mostLayers = layers;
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
