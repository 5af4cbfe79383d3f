namespace Mms.Harness.Formats;

/// <summary>Gathers a file's nodes and triangles, whatever its format, and refuses a mesh that is not sound.</summary>
internal sealed class MeshFile(string path)
{
    // Gmsh's coordinates are good to 12 digits.
    private const double PrintedRounding = 1e-10;

    private readonly Dictionary<long, (Point Point, int Line)> nodes = [];
    private readonly List<(long Tag, long A, long B, long C)> triangles = [];

    public static TriangleMesh Read(string path)
    {
        var mesh = new MeshFile(path);
        if (Identity(path) != path || (!File.Exists(path) && File.Exists(path + ".node")))
        {
            TriangleFormat.Read(Identity(path), mesh);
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

    // Nodes are numbered by position, so that the order and the tags in the file change nothing.
    private TriangleMesh Checked()
    {
        if (triangles.Count == 0)
        {
            throw Fault("the file has no triangles; in Gmsh, mesh in 2D and put the surface in a physical group");
        }
        var used = triangles.SelectMany(t => new[] { t.A, t.B, t.C }.Select(tag =>
            nodes.ContainsKey(tag) ? tag : throw Fault($"element {t.Tag} uses node {tag}, which is not defined")))
            .Distinct().OrderBy(tag => (nodes[tag].Point.Y, nodes[tag].Point.X)).ToList();
        var (points, indexOf) =
            (used.Select(tag => nodes[tag].Point).ToArray(), used.Index().ToDictionary(node => node.Item, node => node.Index));
        var rounding = 64 * Rounding.Unit * points.Max(point => point.Length);
        RequireDistinctAndFlat(used, rounding);
        var (corners, owners) = (new List<int>(), new Dictionary<(int, int), long>());
        foreach (var (tag, first, second, third) in triangles)
        {
            var (a, b, c) = (indexOf[first], indexOf[second], indexOf[third]);
            var (u, v) = (points[b] - points[a], points[c] - points[a]);
            if (!(Math.Abs(u.Cross(v)) > rounding * (u.Length + v.Length)))
            {
                throw Fault($"element {tag} is a triangle of no area: its corners are {points[a].Show(2)}, {points[b].Show(2)} and {points[c].Show(2)}");
            }
            (b, c) = u.Cross(v) > 0 ? (b, c) : (c, b);
            corners.AddRange(a, b, c);
            foreach (var edge in new[] { (a, b), (b, c), (c, a) }.Where(edge => !owners.TryAdd(edge, tag)))
            {
                throw Fault($"elements {owners[edge]} and {tag} overlap along the edge from node {used[edge.Item1]} to node {used[edge.Item2]}");
            }
        }
        var mesh = new TriangleMesh([.. points.Select(point => point with { Z = 0 })], [.. corners]);
        if (MeshOverlap.Find(mesh, Math.Max(64 * rounding, PrintedRounding * Box.Around(mesh.Points, 2).LongestSide)) is var (one, other))
        {
            throw Fault($"elements {triangles[one].Tag} and {triangles[other].Tag} overlap near {mesh.Edges.Start(3 * one).Show(2)}; "
                + "in Gmsh, join the surfaces with BooleanFragments");
        }
        return mesh;
    }

    private void RequireDistinctAndFlat(List<long> used, double rounding)
    {
        var seen = new Dictionary<(double, double), long>();
        string Named(long tag) => $"node {tag}{(nodes[tag].Line > 0 ? $" (line {nodes[tag].Line})" : "")}";
        foreach (var tag in used)
        {
            var point = nodes[tag].Point;
            var cell = (Math.Round(point.X / rounding / 64), Math.Round(point.Y / rounding / 64));
            if (Math.Abs(point.Z - nodes[used[0]].Point.Z) > 64 * rounding)
            {
                throw Fault($"the mesh is not in one plane of constant z: {Named(tag)} is at {point}");
            }
            if (!seen.TryAdd(cell, tag))
            {
                throw Fault($"duplicate points: {Named(seen[cell])} and {Named(tag)} are both at {point.Show(2)}");
            }
        }
    }
}
