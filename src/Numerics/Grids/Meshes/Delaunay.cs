using static Mms.Numerics.HalfEdges;

namespace Mms.Numerics;

/// <summary>
/// Incremental triangulation with exact predicates, in a biased random order along a Hilbert curve (Amenta, Choi and
/// Rote 2003).
/// </summary>
internal sealed class Delaunay
{
    private const int HilbertBits = 24;

    private readonly HalfEdges mesh;
    private readonly int count;
    private int edges = 3;

    // The next point is near the last one, so the walk to it starts here.
    private int last;

    // The enclosing triangle is so far away that it can displace only hull triangles thinner than rounding, which are
    // dropped anyway.
    private Delaunay(Point[] sorted, Box box)
    {
        count = sorted.Length;
        var far = 1e20 * (box.LongestSide + box.Centre.Length);
        Point[] points = [.. sorted, new(-far, -far), new(far, -far), new(0, far)];
        // Each point turns one triangle into three.
        var halfEdges = 3 * (2 * count + 1);
        mesh = new(points, new int[halfEdges], new int[halfEdges]);
        for (var k = 0; k < 3; k++)
        {
            mesh.Corners[k] = count + k;
            mesh.Twins[k] = -1;
        }
    }

    public static TriangleMesh Triangulate(Point[] points)
    {
        if (points.Length < 3 || points.All(p => p.X == points[0].X) || points.All(p => p.Y == points[0].Y))
        {
            throw OnOneLine();
        }
        var box = Box.Around(points, 2);
        var order = InsertionOrder(points, box);
        var builder = new Delaunay(Array.ConvertAll(order, i => points[i]), box);
        for (var i = 0; i < points.Length; i++)
        {
            builder.Insert(i);
        }
        var corners = builder.WithoutHullSlivers(64 * Rounding.Unit * (box.Low.Length + box.High.Length));
        if (corners.Count == 0)
        {
            throw OnOneLine();
        }
        return new(points, [.. corners.Select(corner => order[corner])]);
    }

    private static InputException OnOneLine() => new("the points lie on one line, so they have no triangulation");

    // Random rounds keep the flips few; the curve within a round keeps the walks short and the memory near.
    private static int[] InsertionOrder(Point[] points, Box box)
    {
        var keys = new ulong[points.Length];
        var order = new int[points.Length];
        var scale = ((1 << HilbertBits) - 1) / box.LongestSide;
        for (var i = 0; i < points.Length; i++)
        {
            // Each round holds about eight times the points of the one before.
            var round = 31 - ulong.LeadingZeroCount(Noise.Scramble((ulong)i)) / 3;
            var x = (uint)((points[i].X - box.Low.X) * scale);
            var y = (uint)((points[i].Y - box.Low.Y) * scale);
            keys[i] = (round << (2 * HilbertBits)) | Hilbert(x, y);
            order[i] = i;
        }
        Array.Sort(keys, order);
        return order;
    }

    private static ulong Hilbert(uint x, uint y)
    {
        var position = 0UL;
        for (var bit = HilbertBits - 1; bit >= 0; bit--)
        {
            var right = (x >> bit) & 1;
            var up = (y >> bit) & 1;
            position = (position << 2) | ((3 * right) ^ up);
            // In the two lower quadrants the curve is mirrored in a diagonal.
            if (up == 0)
            {
                (x, y) = right == 1 ? (~y, ~x) : (y, x);
            }
        }
        return position;
    }

    // A point on an edge makes one triangle of no area, which the first flip removes.
    private void Insert(int point)
    {
        var corners = mesh.Corners;
        var first = Locate(mesh.Points[point]);
        // The triangle becomes a fan of three about the point: one in its own place, and two new ones.
        ReadOnlySpan<int> fan = [first, edges, edges + 3];
        ReadOnlySpan<int> rim = [corners[first], corners[first + 1], corners[first + 2]];
        ReadOnlySpan<int> beyond = [mesh.Twins[first], mesh.Twins[first + 1], mesh.Twins[first + 2]];
        for (var k = 0; k < 3; k++)
        {
            if (mesh.Points[rim[k]] == mesh.Points[point])
            {
                throw new InputException($"the point {mesh.Points[point].Show(2)} is given twice");
            }
            corners[fan[k]] = rim[k];
            corners[fan[k] + 1] = rim[(k + 1) % 3];
            corners[fan[k] + 2] = point;
            mesh.Join(fan[k], beyond[k]);
            mesh.Join(fan[k] + 1, fan[(k + 1) % 3] + 2);
        }
        edges += 6;
        last = first;
        foreach (var edge in fan)
        {
            mesh.Legalize(edge);
        }
    }

    /// <summary>Walks towards the point, and gives the first half-edge of the triangle that holds it.</summary>
    private int Locate(in Point point)
    {
        var edge = last;
        var sidesPassed = 0;
        while (sidesPassed < 3)
        {
            if (Predicates.Orientation(mesh.Start(edge), mesh.Start(Next(edge)), point) < 0)
            {
                // The side just crossed is the first that the new triangle passes.
                edge = mesh.Twins[edge];
                sidesPassed = 0;
            }
            edge = Next(edge);
            sidesPassed++;
        }
        return edge - edge % 3;
    }

    // Points along a slanted side are off it by rounding, and the exact hull covers some of them with triangles of that
    // height.
    private List<int> WithoutHullSlivers(double rounding)
    {
        var isDropped = new bool[edges / 3];
        var exposed = new Stack<int>();
        void Drop(int triangle)
        {
            isDropped[triangle] = true;
            for (var k = 0; k < 3; k++)
            {
                exposed.Push(mesh.Twins[3 * triangle + k]);
            }
        }
        for (var edge = 0; edge < edges; edge++)
        {
            if (mesh.Corners[edge] >= count)
            {
                Drop(edge / 3);
            }
        }
        while (exposed.TryPop(out var edge))
        {
            if (edge >= 0 && !isDropped[edge / 3] && IsSliverOn(edge, rounding))
            {
                Drop(edge / 3);
            }
        }
        return [.. mesh.Corners.Where((_, edge) => !isDropped[edge / 3])];
    }

    private bool IsSliverOn(int edge, double rounding)
    {
        var side = mesh.Start(Next(edge)) - mesh.Start(edge);
        var apex = mesh.Start(Previous(edge)) - mesh.Start(edge);
        var isFlat = side.Cross(apex) <= rounding * side.Length;
        return isFlat && side.Dot(apex) > 0 && apex.Length < side.Length;
    }
}
