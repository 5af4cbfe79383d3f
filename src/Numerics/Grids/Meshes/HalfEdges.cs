namespace Mms.Numerics;

/// <summary>
/// Anticlockwise triangles that can be flipped. Half-edge 3t + k leaves corner k of triangle t; its twin runs the other
/// way in the neighbouring triangle, and is −1 on the boundary.
/// </summary>
internal sealed class HalfEdges(Point[] points, int[] corners, int[] twins)
{
    private readonly Stack<int> suspects = new();

    public Point[] Points => points;

    public int[] Corners => corners;

    public int[] Twins => twins;

    public static int Next(int edge) => edge % 3 == 2 ? edge - 2 : edge + 1;

    public static int Previous(int edge) => edge % 3 == 0 ? edge + 2 : edge - 1;

    public ref readonly Point Start(int edge) => ref points[corners[edge]];

    public void Join(int edge, int twin)
    {
        twins[edge] = twin;
        if (twin >= 0)
        {
            twins[twin] = edge;
        }
    }

    /// <summary>
    /// Lawson's flips, from an edge that faces a new point: only the edges that come to face that point can be wrong.
    /// </summary>
    public void Legalize(int edge)
    {
        suspects.Push(edge);
        while (suspects.TryPop(out var next))
        {
            var twin = TryFlip(next);
            if (twin >= 0)
            {
                suspects.Push(next);
                suspects.Push(Next(twin));
            }
        }
    }

    /// <summary>Flips until every inner edge is Delaunay. The boundary stays.</summary>
    public void LegalizeAll()
    {
        for (var edge = 0; edge < corners.Length; edge++)
        {
            suspects.Push(edge);
            while (suspects.TryPop(out var next))
            {
                var twin = TryFlip(next);
                if (twin >= 0)
                {
                    suspects.Push(next);
                    suspects.Push(Next(next));
                    suspects.Push(twin);
                    suspects.Push(Next(twin));
                }
            }
        }
    }

    /// <summary>
    /// Turns the triangles abp and baq into qbp and paq if q is in the circle of abp. Gives the old twin, or −1.
    /// </summary>
    private int TryFlip(int ab)
    {
        var ba = twins[ab];
        var pa = Previous(ab);
        if (ba < 0 || Predicates.InCircle(Start(ab), Start(Next(ab)), Start(pa), Start(Previous(ba))) <= 0)
        {
            return -1;
        }
        var qb = Previous(ba);
        corners[ab] = corners[qb];
        corners[ba] = corners[pa];
        var beyondQb = twins[qb];
        var beyondPa = twins[pa];
        Join(ab, beyondQb);
        Join(ba, beyondPa);
        Join(pa, qb);
        return ba;
    }
}
