using Mms.Harness.Formats;
using Mms.Harness.Problems;
using Mms.Harness.Refining;

namespace Mms.Harness;

// Triangle meshes, made here or read from files.
public sealed partial class Refinement
{
    /// <summary>
    /// Delaunay meshes of a 2D lattice whose inner points are moved by up to half of <paramref name="jitter"/> steps.
    /// </summary>
    public static Refinement Delaunay(Box box, double jitter, params int[] cells)
    {
        if (box.Dimension != 2)
        {
            throw new InputException($"a Delaunay mesh is in 2D, and the box is in {box.Dimension}D");
        }
        return Triangulated($"on {box}", new BoxDomain(box), jitter, cells, n => JitteredLattice.InBox(box, n, jitter));
    }

    /// <summary>The same for a convex polygon, whose corners are nodes.</summary>
    public static Refinement Polygon(Point[] corners, double jitter, params int[] cells)
    {
        var convex = JitteredLattice.ConvexCorners(corners);
        var where = $"in the polygon {corners.Select(corner => corner.Show(2)).Listed()}";
        return Triangulated(
            where, OutlinedDomain.Of(convex, null), jitter, cells, n => JitteredLattice.InPolygon(convex, n, jitter));
    }

    /// <summary>
    /// Meshes from Gmsh or Triangle files. The finest is then refined <paramref name="refine"/> times.
    /// </summary>
    public static Refinement Meshes(string[] files, int refine = 0) =>
        OfMeshes(files.Select(Path.GetFileName).Listed(), [.. files.Select(MeshFile.Read)], refine);

    internal static Refinement OfMeshes(string names, List<TriangleMesh> meshes, int refine)
    {
        meshes = [.. meshes.OrderByDescending(mesh => mesh.Step)];
        if (refine < 0)
        {
            throw new InputException("the number of refinements cannot be negative");
        }
        if (meshes.Count == 0 || meshes.Zip(meshes.Skip(1)).Any(pair => pair.First.Triangles == pair.Second.Triangles))
        {
            throw new InputException("one or more meshes are needed, and no two may have the same number of triangles");
        }
        var finest = meshes[^1];
        Limits.Require(finest.Points.Length * Math.Pow(4, refine), Limits.Nodes, "nodes on the finest level");
        var sizes = meshes.ConvertAll(Rung.Of);
        for (var k = 0; k < refine; k++)
        {
            sizes.Add(sizes[^1].CutInFour());
        }

        TriangleMesh MeshOf(int triangles) =>
            meshes.Find(mesh => mesh.Triangles == triangles) ?? MeshOf(triangles / 4).Refined();
        Grid Build(Rung size) => WithInnerNodes(MeshOf(size.Cells));
        var description = refine > 0 ? $"meshes {names}, refined {refine} times" : $"meshes {names}";
        return new(description, typeof(VoronoiGrid), Box.Around(finest.Points, 2), Ladder.OfMeshes(sizes), Build)
        {
            Domain = OutlinedDomain.Of(finest),
        };
    }

    private static Refinement Triangulated(
        string where, Domain domain, double jitter, int[] cells, Func<int, Point[]> points)
    {
        RequireJitter(jitter);
        Grid Build(Rung size) => WithInnerNodes(Numerics.Delaunay.Triangulate(points(size.Cells)));
        var description = $"delaunay, jitter {jitter.Show("R")}, {where}";
        var box = domain.Bounds;
        return new(description, typeof(VoronoiGrid), box, Sizes(box, cells), Build) { Domain = domain };
    }

    private static VoronoiGrid WithInnerNodes(TriangleMesh mesh)
    {
        var grid = new VoronoiGrid(mesh);
        if (grid.Nodes.Count == 0)
        {
            var also = string.Concat(grid.Warnings.Select(warning => $"; also, {warning}"));
            throw new InputException(
                $"the mesh of {mesh.Triangles} triangles is too coarse: it has no inner node{also}");
        }
        return grid;
    }
}
