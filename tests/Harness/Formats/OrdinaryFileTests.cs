namespace Mms.Tests;

/// <summary>Files as common programs write them.</summary>
public class OrdinaryFileTests : InFolder
{
    private Outcome Order(string table, params string[] options) =>
        Tool.Run(["order", Here.Write("errors.txt", table), "--claimed", "2", .. options]);

    [Test]
    public void AHeadingMaySpanAnErrorAndItsRate()
    {
        const string Table = """
            h           L2         H1
            0.1   4e-2      - 8e-1    -
            0.05  1e-2   2.00 4e-1 1.00
            0.025 2.5e-3 2.00 2e-1 1.00
            """;
        Assert.That(Order(Table).Exits(1).Out, Does.Contain("settled at 2.00").And.Contain("near 1.0"));
    }

    [TestCase("1e-3", "1e-4", "1e-5", 0)]
    [TestCase("1.27e-3", "1.19e-3", "1.13e-3", 1)]
    public void AColumnOfChosenTolerancesIsNoError(string first, string second, string third, int code) =>
        Order($"tol,h,e\n{first},0.1,4e-2\n{second},0.05,1e-2\n{third},0.025,2.5e-3\n").Exits(code);

    [TestCase("1.206,3")]
    [TestCase("1,206.3")]
    [TestCase("1'206")]
    public void ThousandsSeparatorsAreNamed(string number) =>
        Order($"h;e\n4;{number}\n2;{number}\n1;{number}\n").IsRefusal("thousands");

    [Test]
    public void AMatrixMayBeUnsigned() => Tool.Run(
        "matrix",
        Here.Write("a.mtx", Samples.Matrix.Replace("real", "unsigned-integer").Replace("-1", "1")),
        "--checks",
        "adjointness").Exits(0);

    [Test]
    public void StructuredPiecesThatShareNoPointsAreJoined()
    {
        static string Piece(int from, int to) => $"""
            <Piece Extent="{from} {to} 0 1 0 0"><PointData>
            <DataArray type="Float64" Name="u" NumberOfComponents="" format="ascii">
            {from} {to} 1{from} 1{to}</DataArray>
            </PointData></Piece>
            """;

        var path = Here.Write("u.vti", $"""
            <VTKFile type="ImageData"><ImageData WholeExtent="0 3 0 1 0 0">
            {Piece(2, 3)}{Piece(0, 1)}</ImageData></VTKFile>
            """);
        var mesh = FieldFile.Read(path).Single();
        Assert.That(mesh.Shapes, Has.Length.EqualTo(3));
        Assert.That(mesh.PointData["u"].Values, Is.EqualTo([0, 1, 2, 3, 10, 11, 12, 13]));
        Assert.That(mesh.PointAt(6), Is.EqualTo(new Point(2, 1)));
    }

    [Test]
    public void GmshMayRepeatATriangleReversedForAnotherGroup()
    {
        Here.Write("m.msh", Samples.Mesh.Replace("$Elements\n4\n", "$Elements\n5\n9 2 2 7 1 5 2 1\n"));
        RunStudy("""
            [problem]
            equation = "poisson"
            solution = "exp(x + y)"
            [grid]
            kind = "files"
            files = ["m.msh"]
            [[scheme]]
            name = "voronoi/central"
            """, "--checks", "adjointness").Exits(0);
    }

    [TestCase("dtype='>f8'", true)]
    [TestCase("dtype='>i4', chunks=(2, 2), maxshape=(None, 3)", true)]
    [TestCase("chunks=(2, 2), maxshape=(9, 9)", false)]
    [TestCase("chunks=(2, 2), maxshape=(3, None)", false)]
    public void Hdf5IsReadRightOrRefused(string layout, bool isRead)
    {
        var python = Tool.Need(path => Tool.Execute(Here.Root, path, "-c", "import h5py").Code == 0, "python3");
        var script = $"import h5py; h5py.File('u.h5', 'w', libver='latest')"
            + $".create_dataset('u', data=[[1, 2, 3], [4, 5, 6], [7, 8, 9]], {layout})";
        Tool.Execute(Here.Root, python, "-c", script).Exits(0);
        var path = Here.Write("u.xmf", """
            <Xdmf><Domain><Grid><Topology TopologyType="2DCoRectMesh" Dimensions="3 3"/>
            <Geometry GeometryType="ORIGIN_DXDY">
            <DataItem Dimensions="2">0 0</DataItem><DataItem Dimensions="2">1 1</DataItem></Geometry>
            <Attribute Name="u"><DataItem Format="HDF" Dimensions="3 3">u.h5:/u</DataItem></Attribute>
            </Grid></Domain></Xdmf>
            """);
        if (isRead)
        {
            Assert.That(FieldFile.Read(path).Single().PointData["u"].Values, Is.EqualTo(Enumerable.Range(1, 9)));
            return;
        }
        Assert.That(Expectations.Refusal(() => FieldFile.Read(path)), Does.Contain("is not read"));
    }
}
