namespace Mms.Tests;

public class MeshTagTests : InFolder
{
    // A square with a node in the middle of each side. The corners have the markers of the bottom and the top.
    private const string Nodes =
        "9 2 1 1\n1 0 0 .5 5\n2 1 0 .5 5\n3 2 0 .5 5\n4 2 1 .5 6\n5 2 2 .5 7\n"
        + "6 1 2 .5 7\n7 0 2 .5 7\n8 0 1 .5 8\n9 1 1 .5 0\n";

    private const string Triangles = "8 3 0\n1 1 2 9\n2 2 3 9\n3 3 4 9\n4 4 5 9\n5 5 6 9\n6 6 7 9\n7 7 8 9\n8 8 1 9\n";

    [TestCase("msh22")]
    [TestCase("msh22", "-bin")]
    [TestCase("msh41")]
    [TestCase("msh41", "-bin")]
    [TestCase("msh41", "-part", "2")]
    public void GmshGroupsHaveNamesAndNumbersThroughRefinement(string format, params string[] options)
    {
        Here.Write("a.geo", """
            Point(1) = {0, 0, 0, 0.5}; Point(2) = {2, 0, 0, 0.5}; Point(3) = {2, 2, 0, 0.5}; Point(4) = {0, 2, 0, 0.5};
            Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
            Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
            Physical Curve("hot wall", 5) = {1, -2}; Physical Curve(6) = {2, 3}; Physical Surface("plate", 6) = {1};

            """);
        Tool.Execute(Here.Root, [Tool.Need("gmsh"), "-2", "-format", format, .. options, "-o", "a.msh", "a.geo"])
            .Exits(0);
        var mesh = MeshFile.Read(Here["a.msh"]);
        string[] expected = ["5, hot wall", "5, 6, hot wall", "6", ""];
        Assert.That(TagsOfSides(mesh), Is.EqualTo(expected));
        Assert.That(TagsOfSides(mesh.Refined().Refined()), Is.EqualTo(expected));
    }

    [Test]
    public void TrianglesNodesMarkEachSideUpToItsCorners() =>
        Assert.That(TagsOfSides(ReadTriangle()), Is.EqualTo(["5", "6", "7", "8"]));

    [TestCase("a.edge", "3 1\n1 1 2 3\n2 3 2 3\n3 1 9 4\n")]
    [TestCase("a.poly", "0 2 0 1\n2 1\n1 1 2 3\n2 3 2 3\n0\n")]
    public void TrianglesEdgesComeBeforeItsNodes(string name, string text)
    {
        Here.Write(name, text);
        Assert.That(TagsOfSides(ReadTriangle()), Is.EqualTo(["3", "", "", ""]));
    }

    [Test]
    public void ATruncatedListOfEdgesIsRefused()
    {
        Here.Write("a.edge", "3 1\n1 1 2 3\n2 3");
        Assert.That(Expectations.Refusal(ReadTriangle), Does.Contain("a.edge:1: the file announces 3 edges"));
    }

    [Test]
    public void AnUnknownTagIsRefusedWithTheKnownOnes()
    {
        var problem = Sketch.Diffusing.WithBoundary(Boundary.Tagged("inlet").Neumann());
        Assert.That(Expectations.Refusal(() => problem.Data.Geometry.Fit(new VoronoiGrid(ReadTriangle()))),
            Does.Contain("unknown tag 'inlet'").And.Contain("5, 6, 7"));
    }

    // Bottom, right, top and left. All the edges of a side must agree.
    private static string[] TagsOfSides(TriangleMesh mesh)
    {
        Func<Point, bool>[] sides = [p => p.Y == 0, p => p.X == 2, p => p.Y == 2, p => p.X == 0];
        return Array.ConvertAll(sides, side => mesh.Boundary
            .Where(edge => side(mesh.Middle(edge)))
            .Select(edge => string.Join(", ", mesh.TagsOf(edge).Order(StringComparer.Ordinal)))
            .Distinct()
            .Single());
    }

    private TriangleMesh ReadTriangle()
    {
        Here.Write("a.ele", Triangles);
        return MeshFile.Read(Here.Write("a.node", Nodes));
    }
}
