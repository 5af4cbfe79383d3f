using static Mms.Numerics.HalfEdges;

namespace Mms.Numerics;

/// <summary>
/// Incremental triangulation with exact predicates, in a biased random order along a Hilbert curve (Amenta, Choi and Rote 2003).
/// </summary>
internal sealed class Delaunay
{
    private readonly HalfEdges mesh;
    private readonly int count;
    private int edges = 3;
    private int last;

    // The enclosing triangle is so far away that it can displace only hull triangles thinner than rounding, which are dropped anyway.
    private Delaunay(Point[] sorted, Box box)
    {
        count = sorted.Length;
        var far = 1e20 * (box.LongestSide + box.Centre.Length);
        mesh = new([.. sorted, new(-far, -far), new(far, -far), new(0, far)], new int[3 * (2 * count + 1)], new int[3 * (2 * count + 1)]);
        for (var k = 0; k < 3; k++)
        {
            (mesh.Corners[k], mesh.Twins[k]) = (count + k, -1);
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
        return corners.Count > 0 ? new(points, [.. corners.Select(corner => order[corner])]) : throw OnOneLine();
    }

    private static InputException OnOneLine() => new("the points lie on one line, so they have no triangulation");

    private static int[] InsertionOrder(Point[] points, Box box)
    {
        var (keys, order, scale) = (new ulong[points.Length], new int[points.Length], ((1 << 24) - 1) / box.LongestSide);
        for (var i = 0; i < points.Length; i++)
        {
            // Each round holds about eight times the points of the one before.
            var round = 31 - ulong.LeadingZeroCount(Noise.Scramble((ulong)i)) / 3;
            (keys[i], order[i]) =
                ((round << 48) | Hilbert((uint)((points[i].X - box.Low.X) * scale), (uint)((points[i].Y - box.Low.Y) * scale)), i);
        }
        Array.Sort(keys, order);
        return order;
    }

    private static ulong Hilbert(uint x, uint y)
    {
        var position = 0UL;
        for (var bit = 23; bit >= 0; bit--)
        {
            var (right, up) = ((x >> bit) & 1, (y >> bit) & 1);
            position = (position << 2) | ((3 * right) ^ up);
            (x, y) = up == 1 ? (x, y) : right == 1 ? (~y, ~x) : (y, x);
        }
        return position;
    }

    // A point on an edge makes one triangle of no area, which the first flip removes.
    private void Insert(int point)
    {
        var (corners, first) = (mesh.Corners, Locate(mesh.Points[point]));
        ReadOnlySpan<int> fan = [first, edges, edges + 3];
        ReadOnlySpan<int> rim = [corners[first], corners[first + 1], corners[first + 2]];
        ReadOnlySpan<int> beyond = [mesh.Twins[first], mesh.Twins[first + 1], mesh.Twins[first + 2]];
        for (var k = 0; k < 3; k++)
        {
            if (mesh.Points[rim[k]] == mesh.Points[point])
            {
                throw new InputException($"the point {mesh.Points[point].Show(2)} is given twice");
            }
            (corners[fan[k]], corners[fan[k] + 1], corners[fan[k] + 2]) = (rim[k], rim[(k + 1) % 3], point);
            mesh.Join(fan[k], beyond[k]);
            mesh.Join(fan[k] + 1, fan[(k + 1) % 3] + 2);
        }
        (edges, last) = (edges + 6, first);
        foreach (var edge in fan)
        {
            mesh.Legalize(edge);
        }
    }

    /// <summary>Walks towards the point, and gives the first half-edge of the triangle that holds it.</summary>
    private int Locate(in Point point)
    {
        var edge = last;
        for (var passed = 0; passed < 3; (edge, passed) = (Next(edge), passed + 1))
        {
            if (Predicates.Orientation(mesh.Start(edge), mesh.Start(Next(edge)), point) < 0)
            {
                (edge, passed) = (mesh.Twins[edge], 0);
            }
        }
        return edge - edge % 3;
    }

    // Points along a slanted side are off it by rounding, and the exact hull covers some of them with triangles of that height.
    private List<int> WithoutHullSlivers(double rounding)
    {
        var (isDropped, exposed) = (new bool[edges / 3], new Stack<int>());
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
            if (edge >= 0 && !isDropped[edge / 3])
            {
                var (side, apex) = (mesh.Start(Next(edge)) - mesh.Start(edge), mesh.Start(Previous(edge)) - mesh.Start(edge));
                if (side.Cross(apex) <= rounding * side.Length && side.Dot(apex) > 0 && apex.Length < side.Length)
                {
                    Drop(edge / 3);
                }
            }
        }
        return [.. mesh.Corners.Where((_, edge) => !isDropped[edge / 3])];
    }
}
