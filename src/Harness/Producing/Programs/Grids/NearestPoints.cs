namespace Mms.Harness.Producing;

/// <summary>A k-d tree, which finds the point nearest to another.</summary>
internal sealed class NearestPoints
{
    private const int LeafSize = 16;

    private readonly Point[] points;
    private readonly Branch root;

    public NearestPoints(IEnumerable<Point> points)
    {
        this.points = [.. points];
        root = Split(0, this.points.Length);
    }

    /// <summary>The vector from a point to the nearest one.</summary>
    public Point OffsetFrom(Point point)
    {
        var best = points[0] - point;
        Search(root, point, ref best);
        return best;
    }

    private void Search(Branch branch, Point point, ref Point best)
    {
        if (branch.SquaredDistance(point) >= best.Dot(best))
        {
            return;
        }
        if (branch.Halves is var (first, second))
        {
            var isFirstNearer = first.SquaredDistance(point) <= second.SquaredDistance(point);
            Search(isFirstNearer ? first : second, point, ref best);
            Search(isFirstNearer ? second : first, point, ref best);
            return;
        }
        for (var i = branch.Start; i < branch.End; i++)
        {
            var offset = points[i] - point;
            if (offset.Dot(offset) < best.Dot(best))
            {
                best = offset;
            }
        }
    }

    private Branch Split(int start, int end)
    {
        var (low, high) = Box.Corners(points.AsSpan(start..end));
        var leaf = new Branch(start, end, low, high);
        if (end - start <= LeafSize)
        {
            return leaf;
        }
        var widest = Vectors.ArgMax(3, axis => high[axis] - low[axis]);
        var middle = Partition(start, end, widest, (low[widest] + high[widest]) / 2);
        var isParted = middle > start && middle < end;
        return isParted ? leaf with { Halves = (Split(start, middle), Split(middle, end)) } : leaf;
    }

    private int Partition(int start, int end, int axis, double cut)
    {
        var middle = start;
        for (var i = start; i < end; i++)
        {
            if (points[i][axis] < cut)
            {
                (points[i], points[middle]) = (points[middle], points[i]);
                middle++;
            }
        }
        return middle;
    }

    private sealed record Branch(int Start, int End, Point Low, Point High)
    {
        public (Branch, Branch)? Halves { get; init; }

        public double SquaredDistance(Point point)
        {
            var nearest = new Point(
                Math.Clamp(point.X, Low.X, High.X),
                Math.Clamp(point.Y, Low.Y, High.Y),
                Math.Clamp(point.Z, Low.Z, High.Z));
            return (nearest - point).Dot(nearest - point);
        }
    }
}
