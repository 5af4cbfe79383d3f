using Mms.Harness.Discrete;
using Mms.Harness.Formats;
using Mms.Harness.Problems;

namespace Mms.Harness;

// Refinements of domains that need not be boxes.
public sealed partial class Refinement
{
    private const int DomainProbes = 512;

    /// <summary>Delaunay meshes of a 2D lattice whose inner points are moved by up to half of <paramref name="jitter"/> steps.</summary>
    public static Refinement Delaunay(Box box, double jitter, params int[] cells) => box.Dimension == 2
        ? Triangulated($"delaunay, jitter {jitter.Show("R")}, on {box}", box, jitter, cells, n => JitteredLattice.InBox(box, n, jitter))
        : throw new InputException($"a Delaunay mesh is in 2D, and the box is in {box.Dimension}D");

    /// <summary>The same for a convex polygon, whose corners are nodes.</summary>
    public static Refinement Polygon(Point[] corners, double jitter, params int[] cells)
    {
        var convex = JitteredLattice.ConvexCorners(corners);
        return Triangulated($"delaunay, jitter {jitter.Show("R")}, in the polygon {corners.Select(corner => corner.Show(2)).Listed()}",
            Box.Around(convex, 2), jitter, cells,
            n => JitteredLattice.InPolygon(convex, n, jitter));
    }

    /// <summary>Meshes from Gmsh or Triangle files. The finest is then refined <paramref name="refine"/> times.</summary>
    public static Refinement Meshes(string[] files, int refine = 0) =>
        OfMeshes(files.Select(Path.GetFileName).Listed(), [.. files.Select(MeshFile.Read)], refine);

    /// <summary>Uniform lattices cut by the domain in which the formula <paramref name="inside"/> is negative.</summary>
    public static Refinement Inside(Box box, string inside, params int[] cells) =>
        Inside(box, Formula.Parse(inside, "inside", new(box.Dimension))[0], cells);

    internal static Refinement Inside(Box box, Formula inside, int[] cells)
    {
        var (lattices, slopes) =
            (Uniform(box, cells), Enumerable.Range(0, 3).Select(axis => inside.With(inside.Expr.Derivative(axis))).ToArray());
        var probes = new Lazy<Space>(() => Uniform(box, box.Dimension == 3 ? DomainProbes / 8 : DomainProbes).GridAt(0).Nodes);
        bool IsInside(Point point) => new ImplicitDomain(box, at => inside.Unchecked(at)).IsInside(point);
        foreach (var point in Rim(box, DomainProbes).Where(IsInside))
        {
            throw LeavesBox(inside, point);
        }
        return new($"uniform on {box}, inside {inside.Text} < 0", typeof(CutGrid), box, lattices.Levels, size =>
        {
            var lattice = (RectangularGrid)lattices.build(size);
            foreach (var point in Enumerable.Range(lattice.Nodes.Count, lattice.Nodes.Total - lattice.Nodes.Count)
                .Select(lattice.Nodes.PointOf).Where(IsInside))
            {
                throw LeavesBox(inside, point);
            }
            // An infinite value still has a sign.
            var grid = new CutGrid(lattice,
                point => inside.Unchecked(point) is var value && !double.IsNaN(value) ? value : inside.At(point),
                point => new(slopes[0].Unchecked(point), slopes[1].Unchecked(point), slopes[2].Unchecked(point)));
            return grid.Nodes.Count > 0
                ? grid
                : throw new InputException(Enumerable.Range(0, probes.Value.Count).Select(probes.Value.PointOf).Any(IsInside)
                ? $"{inside.Origin}: the level of {size.Cells} cells is too coarse to see the domain: none of its nodes is inside; start with more cells"
                : $"{inside.Origin}: the domain is empty, or far too small for its box: the formula is negative at no point that was tried");
        });
    }

    internal static Refinement OfMeshes(string description, List<TriangleMesh> meshes, int? refine)
    {
        meshes = [.. meshes.OrderByDescending(mesh => mesh.Step)];
        if (refine < 0 || meshes.Count == 0 || meshes.Zip(meshes.Skip(1)).Any(pair => pair.First.Triangles == pair.Second.Triangles))
        {
            throw new InputException(refine < 0
                ? "the number of refinements cannot be negative"
                : "one or more meshes are needed, and no two may have the same number of triangles");
        }
        var (finest, extra) = (meshes[^1], refine ?? 0);
        Limits.Require(finest.Points.Length * Math.Pow(4, extra), Limits.Nodes, "nodes on the finest level");
        var sizes = meshes.ConvertAll(mesh => new LevelSize(mesh.Triangles, mesh.Step, mesh.Points.Length));
        for (var k = 0; k < extra; k++)
        {
            sizes.Add(CutInFour(sizes[^1]));
        }
        TriangleMesh MeshOf(int triangles) => meshes.Find(mesh => mesh.Triangles == triangles) ?? MeshOf(triangles / 4).Refined();
        return new($"meshes {description}{(extra > 0 ? $", refined {extra} times" : "")}", typeof(VoronoiGrid),
            Box.Around(finest.Points, 2), sizes, size => WithInnerNodes(MeshOf(size.Cells)))
        {
            CountsTriangles = true,
        };
    }

    private static LevelSize CutInFour(LevelSize size) => new(4 * size.Cells, size.Step / 2, 4 * size.Nodes);

    private static Refinement Triangulated(string description, Box box, double jitter, int[] cells, Func<int, Point[]> points)
    {
        RequireJitter(jitter);
        return new(description, typeof(VoronoiGrid), box, Sizes(box, cells),
            size => WithInnerNodes(Numerics.Delaunay.Triangulate(points(size.Cells))));
    }

    private static VoronoiGrid WithInnerNodes(TriangleMesh mesh) => new VoronoiGrid(mesh) switch
    {
        { Nodes.Count: > 0 } grid => grid,
        var grid => throw new InputException(
            $"the mesh of {mesh.Triangles} triangles is too coarse: it has no inner node{string.Concat(grid.Warnings.Select(warning => $"; also, {warning}"))}"),
    };

    private static InputException LeavesBox(Formula inside, Point point) =>
        new($"{inside.Fault("leaves the box: it is negative on the box's side", point).Message}; enlarge the box, or bound the domain with max(…)");

    private static IEnumerable<Point> Rim(Box box, int count) =>
        from axis in Enumerable.Range(0, box.Dimension)
        from end in new[] { box.Low[axis], box.High[axis] }
        from i in Enumerable.Range(0, count + 1)
        select new Point(box.At(0, (double)i / count), box.At(1, (double)i / count), box.At(2, Noise.Jitter(i, 2) + 0.5)).With(axis, end);
}
