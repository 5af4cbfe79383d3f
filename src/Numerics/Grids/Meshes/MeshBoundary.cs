namespace Mms.Numerics;

/// <summary>The condition on each boundary edge of a mesh, and so which of its points are unknowns.</summary>
internal sealed class MeshBoundary
{
    private readonly TriangleMesh mesh;
    private readonly bool[] isKnown;
    private readonly Dictionary<int, int> fluxParts = [];
    private readonly ILookup<int, int> leaving;
    private readonly ILookup<int, int> arriving;

    public MeshBoundary(TriangleMesh mesh, Box bounds, GridLayout? layout)
    {
        this.mesh = mesh;
        isKnown = new bool[mesh.Points.Length];
        var edges = mesh.Boundary.ToList();
        var parts = layout?.FluxParts(bounds, edges.ConvertAll(Patch)) ?? new int?[edges.Count];
        foreach (var (edge, part) in edges.Zip(parts))
        {
            if (part is { } flux)
            {
                fluxParts[edge] = flux;
                continue;
            }
            var (from, to) = mesh.EndsOf(edge);
            isKnown[from] = isKnown[to] = true;
        }
        leaving = fluxParts.Keys.ToLookup(edge => mesh.EndsOf(edge).From);
        arriving = fluxParts.Keys.ToLookup(edge => mesh.EndsOf(edge).To);
    }

    /// <summary>Whether a point touches an edge with Dirichlet data.</summary>
    public bool IsKnown(int point) => isKnown[point];

    public bool IsOnFluxSide(int point) => leaving.Contains(point);

    /// <summary>The flux edges that leave a point: one, or one for each fan where the domain is pinched.</summary>
    public IEnumerable<int> Leaving(int point) => leaving[point];

    /// <summary>Half of each flux edge at a point, up to the foot of that edge's Voronoi face.</summary>
    public List<BoundaryFace> FacesOf(int point, Func<int, Point> footOf)
    {
        var place = mesh.Points[point];
        BoundaryFace Half(int edge, Point left, Point right) => new()
        {
            Point = place,
            Normal = Normal(edge),
            Area = mesh.Along(edge).Length / 2,
            Part = fluxParts[edge],
            Ends = (left, right),
        };
        return
        [
            .. leaving[point].Select(edge => Half(edge, footOf(edge), place)),
            .. arriving[point].Select(edge => Half(edge, place, footOf(edge))),
        ];
    }

    private BoundaryPatch Patch(int edge) => new(mesh.Middle(edge), Normal(edge), mesh.TagsOf(edge));

    // The domain lies to the left of a half-edge.
    private Point Normal(int edge)
    {
        var along = mesh.Along(edge);
        return 1 / along.Length * new Point(along.Y, -along.X);
    }
}
