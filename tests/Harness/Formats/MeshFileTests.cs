namespace Mms.Tests;

public class MeshFileTests : InFolder
{
    private static readonly string[] Corners = ["1 0 0", "2 1 0", "3 1 1", "4 0 1", "5 0.5 0.4"];

    private static IEnumerable<TestCaseData> SameMeshes =>
    [
        new(Samples.Gmsh(["1 0 0", "4 0 1", "2 1 0", "5 0.5 0.4", "3 1 1"], ["1 2 5", "2 3 5", "3 4 5", "4 1 5"]))
        {
            TestName = "tags out of order",
        },
        new(Samples.Gmsh(["10 0 0", "20 1 0", "30 1 1", "40 0 1", "50 0.5 0.4"],
            ["10 20 50", "20 30 50", "30 40 50", "40 10 50"]))
        {
            TestName = "tags with gaps",
        },
        new(Samples.Gmsh(Corners, ["1 5 2", "2 3 5", "3 5 4", "4 5 1"])) { TestName = "clockwise triangles" },
        new(Samples.Gmsh([.. Corners, "6 9 9"], ["1 2", "1 2 5", "2 3 5", "3 4 5", "4 1 5"]))
        {
            TestName = "an unused node, and one side tagged",
        },
        new("$MeshFormat\n4.1 0 8\n$EndMeshFormat\n"
            + "$Nodes\n1 5 1 5\n2 1 0 5\n1\n2\n3\n4\n5\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n.5 .4 0\n$EndNodes\n"
            + "$Elements\n1 4 1 4\n2 1 2 4\n1 1 2 5\n2 2 3 5\n3 3 4 5\n4 4 1 5\n$EndElements")
        {
            TestName = "format 4.1",
        },
    ];

    private static IEnumerable<TestCaseData> BadMeshes =>
    [
        new(Samples.Mesh[..70], "a.msh:9: the file is truncated") { TestName = "truncated" },
        new(Samples.Gmsh([.. Corners, "6 2 0", "7 2 1"], ["1 2 5", "2 6 7 3"]),
            "element 2 is the first of 1 quadrilaterals")
        {
            TestName = "quadrilaterals",
        },
        new(Samples.Gmsh([.. Corners, "6 0.5 0.4"], ["1 2 5", "2 3 6"]),
            "duplicate points: node 5 (line 10) and node 6 (line 11)")
        {
            TestName = "duplicate points",
        },
        new(Samples.Gmsh([.. Corners, "6 2 0"], ["1 2 5", "1 2 6"]), "element 2 is a triangle of no area")
        {
            TestName = "no area",
        },
        new(Samples.Gmsh(Corners, ["1 2 9"]), "element 1 uses node 9") { TestName = "an undefined node" },
        new(Samples.Gmsh(Corners, ["1 2 5", "1 2 3"]), "elements 1 and 2 overlap") { TestName = "overlap" },
    ];

    [TestCaseSource(nameof(SameMeshes))]
    public void ReadsTheSameMesh(string text) => AssertIsTheSquare(Here.Write("a.msh", text));

    [TestCaseSource(nameof(BadMeshes))]
    public void RefusesWithTheLineOrTheElement(string text, string message) =>
        Assert.That(Expectations.Refusal(() => MeshFile.Read(Here.Write("a.msh", text))), Does.Contain(message));

    [Test]
    public void ReadsItHoweverItIsSaved() =>
        Samples.Savings(Samples.Mesh).ToList().ForEach(bytes => AssertIsTheSquare(Here.Write("A.MSH", bytes)));

    [Test]
    public void ReadsTrianglesFiles()
    {
        Here.Write("a.1.ele", "4 3 0\n0 0 1 4\n1 1 2 4\n2 2 3 4\n3 3 0 4\n# made by hand\n");
        AssertIsTheSquare(Here.Write("a.1.node", "5 2 0 1\n0 0 0 1\n1 1 0 1\n2 1 1 1\n3 0 1 1\n4 0.5 0.4 0 # inner\n"));
    }

    [Test]
    public void NamesAnEdgeThatIsNotDelaunay() =>
        Assert.That(new VoronoiGrid(MeshFile.Read(Here.Write("a.msh",
            Samples.Gmsh(["1 0 0", "2 2 0", "3 1 0.5", "4 1 -0.5"], ["1 2 3", "1 4 2"])))).NegativeFaces,
            Is.EqualTo("1 inner edge has a negative face: (0, 0) to (2, 0), face -1.5"));

    [Test]
    public void AMeshThatIsNotDelaunayRunsWithoutTheTheorems()
    {
        var path = Here.Write("a.msh",
            Samples.Gmsh(["1 0 0", "2 2 0", "3 1 0.5", "4 1 -0.5", "5 -1 1", "6 -1 -1"],
                ["1 2 3", "1 4 2", "1 3 5", "1 5 6", "1 6 4"]));
        var run = new Study("s", Sketch.Diffusing, Refinement.Meshes([path]), new VoronoiScheme(Regularizer.Central))
            .Run()[0];
        run.Check("positive-definite").Has(Verdict.NotApplicable, "needs a Delaunay mesh", "(0, 0) to (2, 0)");
        run.Check("adjointness").Has(Verdict.Pass);
        Assert.That(run.Levels[0].Facts["negative-faces"], Is.EqualTo(1));
    }

    [Test]
    public void ALatticeWrittenToTwelveDigitsIsDelaunay()
    {
        var exact = Delaunay.Triangulate(JitteredLattice.InBox(Box.Unit(2), 55, 0));
        var noisy = new TriangleMesh(
            [.. exact.Points.Select((point, i) => point + 2e-12 * new Point(Noise.Signed(i), Noise.Signed(-i)))],
            exact.Corners);
        var grids = Refinement.OfMeshes("", [noisy], 0);
        var run = new Study("s", Sketch.Diffusing, grids, new VoronoiScheme(Regularizer.Central)).Run()[0];
        Assert.That(run.Checks.Where(check => check.Verdict != Verdict.Pass).Select(check => check.Name),
            Is.EqualTo(["order", "a-priori-bound"]), "one level shows neither an order nor a growth");
    }

    [Test]
    public void AHoleHasABoundaryOfItsOwn()
    {
        var mesh = MeshFile.Read(Repository.PathOf("verification/studies/meshes/holed-l.msh"));
        Assert.That(mesh.Area, Is.EqualTo(1.07 - 0.0454).Within(1e-12));
        Assert.That(2 * mesh.Points.Length - mesh.Triangles - mesh.BoundaryEdges, Is.Zero,
            "twice the Euler characteristic");
    }

    [Test]
    public void GmshSequenceWithAHoleShowsOrder2InEachFormat()
    {
        var gmsh = Tool.Need("gmsh");
        string[] formats = ["2.2,0", "2.2,1", "4.1,0", "4.1,1"];
        string[] sizes = ["0.08", "0.04", "0.02", "0.01"];
        Here.Write("hole.geo", """
            SetFactory("OpenCASCADE");
            Rectangle(1) = {0, 0, 0, 1, 1}; Disk(2) = {0.45, 0.55, 0, 0.2};
            BooleanDifference{ Surface{1}; Delete; }{ Surface{2}; Delete; }

            """ + string.Concat(sizes.Select(h =>
                $"Delete Meshes; Mesh.MeshSizeMin = {h}; Mesh.MeshSizeMax = {h}; Mesh 2;\n"
                + string.Concat(formats.Select(format =>
                    $"Mesh.MshFileVersion = {format[..3]}; Mesh.Binary = {format[^1]}; "
                    + $"Save \"{format}-{h}.msh\";\n")))));
        Tool.Execute(Here.Root, gmsh, "-parse_and_exit", "hole.geo").Exits(0);
        var runs = formats.Select(format => new Study("s", Sketch.Flowing,
            Refinement.Meshes([.. sizes.Select(h => Here[$"{format}-{h}.msh"])]),
            new VoronoiScheme(Regularizer.Central)))
            .Select(study =>
                Runner.Run(study.Plan.Jobs[0], new() { Checks = new HashSet<string> { "order" }, Explain = false }))
                    .ToList();
        runs.ForEach(run => run.Check("order").Has(Verdict.Pass));
        Assert.That(runs.Select(run => run.Levels[^1].Errors["l2"]),
            Is.All.EqualTo(runs[0].Levels[^1].Errors["l2"]).Within(1e-4).Percent);
        Assert.That(formats.Select(format => File.ReadLines(Here[$"{format}-0.08.msh"]).ElementAt(1)),
            Is.EqualTo(formats.Select(format => format.Replace(',', ' ') + " 8")));
    }

    private static void AssertIsTheSquare(string path)
    {
        var mesh = MeshFile.Read(path);
        Assert.That(mesh.Points, Is.EqualTo(new Point[] { new(0, 0), new(1, 0), new(0.5, 0.4), new(0, 1), new(1, 1) }));
        Assert.That((mesh.Triangles, mesh.BoundaryEdges, mesh.Area), Is.EqualTo((4, 4, 1.0)).Within(1e-15));
    }

    [TestCase("4 0.2 0.2", "5 0.4 0.2", "6 0.2 0.4", TestName = "a triangle inside another")]
    [TestCase("4 0.6 0.6", "5 -0.2 0.5", "6 0.5 -0.2", TestName = "triangles that cross")]
    public void AnOverlapNeedsNoSharedEdge(params string[] others) =>
        Assert.That(Expectations.Refusal(() => MeshFile.Read(
            Here.Write("m.msh", Samples.Gmsh(["1 0 0", "2 1 0", "3 0 1", .. others], ["1 2 3", "4 5 6"])))),
            Does.Contain("1 and 2 overlap"));

    [Test]
    public void ParametricNodesAreNodes()
    {
        var text = Samples.Gmsh(["1 0 0", "2 1 0", "3 0 1"], ["1 2 3"]).Replace("Nodes", "ParametricNodes")
            .Replace("1 0 0 0\n", "1 0 0 0 0 1\n")
            .Replace("2 1 0 0\n", "2 1 0 0 1 1 0.5\n")
            .Replace("3 0 1 0\n", "3 0 1 0 2 1 0.5 0.5\n");
        Assert.That(MeshFile.Read(Here.Write("m.msh", text)).Area, Is.EqualTo(0.5));
    }

    [TestCase(", ")]
    [TestCase(",")]
    public void TrianglePassesOverTextBetweenFields(string between)
    {
        Here.Write("m.node", "3 2 0 0\n1 0 0\n2 1.5 0\n3 0 1\n".Replace(" ", between));
        Assert.That(MeshFile.Read(Here.Write("m.ele", "1 3 0\nelement 1 1 2 3\n")).Area, Is.EqualTo(0.75));
    }
}
