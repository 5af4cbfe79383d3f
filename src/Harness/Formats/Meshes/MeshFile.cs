namespace Mms.Harness.Formats;

/// <summary>Gathers a file's nodes and triangles, whatever its format, and refuses a mesh that is not sound.</summary>
internal sealed class MeshFile(string path)
{
    // Gmsh's coordinates are good to 12 digits.
    private const double PrintedRounding = 1e-10;

    private readonly Dictionary<long, (Point Point, int Line)> nodes = [];
    private readonly List<(long Tag, long A, long B, long C)> triangles = [];

    public MeshTags Tags { get; } = new();

    public static TriangleMesh Read(string path)
    {
        var mesh = new MeshFile(path);
        var stem = Identity(path);
        var isBareStem = !File.Exists(path) && File.Exists(path + ".node");
        if (stem != path || isBareStem)
        {
            TriangleFormat.Read(stem, mesh);
        }
        else
        {
            new GmshFormat(path, mesh).Read();
        }
        return mesh.Checked();
    }

    /// <summary>Triangle's two files are one mesh.</summary>
    public static string Identity(string path) =>
        Names.Normal(Path.GetExtension(path)) is ".node" or ".ele" ? Path.ChangeExtension(path, null) : path;

    public bool TryAddNode(long tag, Point point, int line) => nodes.TryAdd(tag, (point, line));

    public void AddTriangle(long tag, long a, long b, long c) => triangles.Add((tag, a, b, c));

    private InputException Fault(string message) => new($"{path}: {message}");

    private TriangleMesh Checked()
    {
        if (triangles.Count == 0)
        {
            throw Fault("the file has no triangles; in Gmsh, mesh in 2D and put the surface in a physical group");
        }
        var used = UsedNodes();
        var points = used.ConvertAll(PointOf);
        var rounding = 64 * Rounding.Unit * points.Max(point => point.Length);
        RequireDistinctAndFlat(used, rounding);
        var corners = Corners(used, rounding);
        var mesh = new TriangleMesh([.. points.Select(point => point with { Z = 0 })], [.. corners]);
        RequireNoOverlap(mesh, rounding);
        mesh.Tags = Tags.On(mesh, used);
        return mesh;
    }

    private Point PointOf(long tag) => nodes[tag].Point;

    // Nodes are numbered by position, so that the order and the tags in the file change nothing.
    private List<long> UsedNodes()
    {
        var used = new List<long>();
        foreach (var (element, a, b, c) in triangles)
        {
            used.AddRange(Defined(a, element), Defined(b, element), Defined(c, element));
        }
        return [.. used.Distinct().OrderBy(tag => (PointOf(tag).Y, PointOf(tag).X))];
    }

    private long Defined(long node, long element) =>
        nodes.ContainsKey(node) ? node : throw Fault($"element {element} uses node {node}, which is not defined");

    private void RequireDistinctAndFlat(List<long> used, double rounding)
    {
        var seen = new Dictionary<(double, double), long>();
        var plane = PointOf(used[0]).Z;
        foreach (var tag in used)
        {
            var point = PointOf(tag);
            if (Math.Abs(point.Z - plane) > 64 * rounding)
            {
                throw Fault($"the mesh is not in one plane of constant z: {Named(tag)} is at {point}");
            }
            var cell = (Math.Round(point.X / rounding / 64), Math.Round(point.Y / rounding / 64));
            if (!seen.TryAdd(cell, tag))
            {
                throw Fault($"duplicate points: {Named(seen[cell])} and {Named(tag)} are both at {point.Show(2)}");
            }
        }
    }

    private string Named(long tag) => nodes[tag].Line > 0 ? $"node {tag} (line {nodes[tag].Line})" : $"node {tag}";

    /// <summary>Three indices into the used nodes for each triangle, anticlockwise.</summary>
    private List<int> Corners(List<long> used, double rounding)
    {
        var indexOf = used.Index().ToDictionary(node => node.Item, node => node.Index);
        var corners = new List<int>();
        var owners = new Dictionary<(long From, long To), long>();
        foreach (var (tag, first, second, third) in triangles)
        {
            var isAnticlockwise = IsAnticlockwise(tag, PointOf(first), PointOf(second), PointOf(third), rounding);
            var (a, b, c) = isAnticlockwise ? (first, second, third) : (first, third, second);
            corners.AddRange(indexOf[a], indexOf[b], indexOf[c]);
            foreach (var (from, to) in new[] { (a, b), (b, c), (c, a) })
            {
                // Neighbours run along their common edge in opposite directions.
                if (!owners.TryAdd((from, to), tag))
                {
                    var owner = owners[(from, to)];
                    throw Fault($"elements {owner} and {tag} overlap along the edge from node {from} to node {to}");
                }
            }
        }
        return corners;
    }

    private bool IsAnticlockwise(long element, Point a, Point b, Point c, double rounding)
    {
        var (u, v) = (b - a, c - a);
        var hasArea = Math.Abs(u.Cross(v)) > rounding * (u.Length + v.Length);
        if (!hasArea)
        {
            var corners = $"{a.Show(2)}, {b.Show(2)} and {c.Show(2)}";
            throw Fault($"element {element} is a triangle of no area: its corners are {corners}");
        }
        return u.Cross(v) > 0;
    }

    private void RequireNoOverlap(TriangleMesh mesh, double rounding)
    {
        var tolerance = Math.Max(64 * rounding, PrintedRounding * Box.Around(mesh.Points, 2).LongestSide);
        if (MeshOverlap.Find(mesh, tolerance) is var (one, other))
        {
            var near = mesh.Edges.Start(3 * one);
            throw Fault($"elements {triangles[one].Tag} and {triangles[other].Tag} overlap near {near.Show(2)}; "
                + "in Gmsh, join the surfaces with BooleanFragments");
        }
    }
}
