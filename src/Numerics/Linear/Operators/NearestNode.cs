using System.Runtime.CompilerServices;

namespace Mms.Numerics;

/// <summary>Finds the nearest of some points, in a k-d tree whose nodes are the middles of ranges.</summary>
internal sealed class NearestNode
{
    private readonly int dimension;
    private readonly int[] entries;
    private readonly Point[] points;

    private NearestNode(Space space, int field)
    {
        dimension = space.Dimension;
        entries = [.. Enumerable.Range(0, space.Count).Where(entry => space.FieldOf(entry) == field)];
        Arrange(space, entries, new double[entries.Length], 0);
        points = Array.ConvertAll(entries, space.PointOf);
    }

    /// <summary>Gives each free entry the value of the nearest one of its field in another space.</summary>
    public static double[] Interpolate(Space source, double[] values, Space target)
    {
        var trees = Enumerable.Range(0, target.Fields).Select(field => new NearestNode(source, field)).ToArray();
        var result = new double[target.Count];
        Chunks.For(target.Count, (from, to) =>
        {
            for (var i = from; i < to; i++)
            {
                var tree = trees[target.FieldOf(i)];
                var best = (Entry: -1, Square: double.PositiveInfinity);
                tree.Search(target.PointOf(i), 0, tree.entries.Length, 0, ref best);
                result[i] = best.Entry < 0 ? 0 : values[best.Entry];
            }
        });
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Arrange(Space space, Span<int> part, Span<double> keys, int axis)
    {
        if (part.Length < 2)
        {
            return;
        }
        for (var k = 0; k < part.Length; k++)
        {
            keys[k] = space.PointOf(part[k])[axis];
        }
        keys[..part.Length].Sort(part);
        var middle = part.Length / 2;
        Arrange(space, part[..middle], keys, (axis + 1) % dimension);
        Arrange(space, part[(middle + 1)..], keys, (axis + 1) % dimension);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(in Point point, int from, int to, int axis, ref (int Entry, double Square) best)
    {
        while (from < to)
        {
            var middle = (from + to) / 2;
            var offset = point - points[middle];
            var square = offset.Dot(offset);
            if (square < best.Square)
            {
                best = (entries[middle], square);
            }
            var across = offset[axis];
            axis = axis + 1 == dimension ? 0 : axis + 1;
            var (nearFrom, nearTo) = across < 0 ? (from, middle) : (middle + 1, to);
            Search(point, nearFrom, nearTo, axis, ref best);
            if (across * across >= best.Square)
            {
                return;
            }
            (from, to) = across < 0 ? (middle + 1, to) : (from, middle);
        }
    }
}
