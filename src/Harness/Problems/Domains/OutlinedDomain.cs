namespace Mms.Harness.Problems;

/// <summary>What straight sides enclose in the plane: a polygon or a mesh. It may have bays and holes.</summary>
internal sealed class OutlinedDomain : Domain
{
    private const int MostBands = 1024;
    private const int PatchesAcross = 4096;

    private readonly List<(Point From, Point To)> sides;

    // The sides that reach into each of some horizontal bands.
    private readonly List<(Point From, Point To)>[] bands;

    private OutlinedDomain(List<(Point From, Point To)> sides, Box? box = null)
        : base(box ?? Box.Around([.. sides.Select(side => side.From)], 2))
    {
        this.sides = sides;
        bands = [.. Enumerable.Range(0, Math.Min(sides.Count, MostBands)).Select(_ => new List<(Point, Point)>())];
        foreach (var side in sides)
        {
            var last = BandOf(Math.Max(side.From.Y, side.To.Y));
            for (var band = BandOf(Math.Min(side.From.Y, side.To.Y)); band <= last; band++)
            {
                bands[band].Add(side);
            }
        }
    }

    /// <summary>The physical tags of each side of a mesh.</summary>
    private List<string[]> Tags { get; init; } = [];

    public static OutlinedDomain Of(Point[] corners, Box? box)
    {
        Limits.Require(corners.Length, Limits.PolygonCorners, "corners of the polygon");
        if (corners.Distinct().Count() < 3)
        {
            throw new InputException("a polygon needs three or more different corners, in order");
        }
        return new([.. corners.Select((corner, i) => (corner, corners[(i + 1) % corners.Length]))], box);
    }

    public static OutlinedDomain Of(TriangleMesh mesh)
    {
        var edges = mesh.Edges;
        var outer = Enumerable.Range(0, mesh.Corners.Length).Where(edge => edges.Twins[edge] < 0);
        return new([.. outer.Select(edge => (edges.Start(edge), edges.Start(HalfEdges.Next(edge))))])
        {
            Tags = [.. outer.Select(mesh.TagsOf)],
        };
    }

    public override Place Locate(Point point, Point reach)
    {
        var last = BandOf(point.Y + reach.Y);
        for (var band = BandOf(point.Y - reach.Y); band <= last; band++)
        {
            if (bands[band].Exists(side => Touches(side.From - point, side.To - point, reach)))
            {
                return Place.Boundary;
            }
        }
        var crossings = bands[BandOf(point.Y)].Count(side => PassesRight(side.From - point, side.To - point));
        return crossings % 2 == 1 ? Place.Inside : Place.Outside;
    }

    public override IEnumerable<BoundaryPatch> Patches()
    {
        var turn = Math.Sign(sides.Sum(side => (side.From - Bounds.Low).Cross(side.To - Bounds.Low)));
        foreach (var (index, (from, to)) in sides.Index())
        {
            var along = to - from;
            var normal = turn / along.Length * new Point(along.Y, -along.X);
            var count = (int)Math.Ceiling(PatchesAcross * Math.Min(along.Length / Bounds.LongestSide, 1));
            for (var i = 0; i < count; i++)
            {
                yield return new(from + (i + 0.5) / count * along, normal, Tags.ElementAtOrDefault(index) ?? []);
            }
        }
    }

    // A side meets the rectangle about the origin unless an axis or the side's normal parts them.
    private static bool Touches(Point from, Point to, Point reach) =>
        Math.Min(from.X, to.X) <= reach.X && Math.Max(from.X, to.X) >= -reach.X
        && Math.Min(from.Y, to.Y) <= reach.Y && Math.Max(from.Y, to.Y) >= -reach.Y
        && Math.Abs(from.Cross(to)) <= reach.X * Math.Abs(to.Y - from.Y) + reach.Y * Math.Abs(to.X - from.X);

    private static bool PassesRight(Point from, Point to) =>
        (from.Y > 0) != (to.Y > 0) && (from.Cross(to) > 0) == (to.Y > 0);

    private int BandOf(double y) =>
        (int)Math.Clamp((y - Bounds.Low.Y) / Bounds.Sides.Y * bands.Length, 0, bands.Length - 1);
}
