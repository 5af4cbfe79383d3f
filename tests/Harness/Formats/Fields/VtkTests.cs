namespace Mms.Tests;

public class VtkTests : FieldFixtures
{
    private static IEnumerable<string> Grids => Directory.GetFiles(Fixture("grids")).Select(Path.GetFileName).Order();

    [TestCaseSource(nameof(Grids))]
    public void EveryKindAndEncodingGivesTheSameMesh(string name)
    {
        var mesh = Mesh($"grids/{name}");
        double[][] first =
            [[1, 0, 0], [1.5, 0, 0], [1.5, .25, 0], [1, .25, 0], [1, 0, 2], [1.5, 0, 2], [1.5, .25, 2], [1, .25, 2]];
        Assert.That(mesh.Shapes, Is.EqualTo(Enumerable.Repeat(CellShape.Hexahedron, 6)));
        Assert.That(mesh.PointCount, Is.EqualTo(24));
        Assert.That(PointsOf(mesh, 0), Is.EqualTo(first));
        AssertHasU(mesh);
        Assert.That(mesh.PointData["w"].Values, Is.EqualTo(mesh.Points.Values));
        Assert.That(mesh.PointData["w"] is { Components: 3, IsSingle: true });
        Assert.That(mesh.PointData["u"].IsSingle, Is.False);
        Assert.That(mesh.PointData["u"].Digits, Is.EqualTo(name.Contains("ascii") ? 2 : null));
        Assert.That(mesh.CellData["c"].Values,
            Is.EqualTo(Enumerable.Range(0, 6).Select(cell => PointsOf(mesh, cell).Average(U))));
        Assert.That(mesh.Time, Is.EqualTo(0.5));
    }

    [Test]
    public void PolygonalDataLoseTheirLinesAndSplitTheirStrips(
        [Values("surface.vtp", "surface-5.1.vtk", "surface-4.2.vtk")] string name)
    {
        var mesh = Mesh($"cells/{name}");
        CellShape[] shapes = [CellShape.Quadrilateral, CellShape.Polygon, CellShape.Triangle, CellShape.Triangle];
        Assert.That(mesh.Shapes, Is.EqualTo(shapes));
        Assert.That(mesh.CellData["c"].Values, Is.EqualTo([1.5, 2.25, 2.5, 2.5]));
        Assert.That(PointsOf(mesh, 3), Is.EqualTo(new double[][] { [2.5, .5, 0], [1, .25, 0], [2.5, .25, 0] }));
        AssertHasU(mesh);
    }

    [TestCase("curve.vtu")]
    [TestCase("triangle.vtu")]
    [TestCase("quadrilateral.vtu")]
    [TestCase("tetra.vtu")]
    [TestCase("wedge.vtu")]
    [TestCase("hexahedron.vtu")]
    [TestCase("hexahedron.vtk")]
    [TestCase("hexahedron-old.vtu")]
    [TestCase("hexahedron-old.vtk")]
    public void LagrangeCellsTakeTheOrderOfQuadraticOnes(string name)
    {
        var mesh = Mesh($"cells/{name}");
        Assert.That(mesh.Shapes[0], Is.EqualTo(mesh.Shapes[1]));
        Assert.That(PointsOf(mesh, 0), Is.EqualTo(PointsOf(mesh, 1)));
    }

    [Test]
    public void SoDoThoseOfDolfinx(
        [Values("hexahedron", "tetrahedron")] string shape, [Values("pvd", "xdmf")] string kind)
    {
        var mesh = Mesh($"dolfinx/{shape}.{kind}");
        var quadratic = Mesh(shape == "hexahedron" ? "cells/hexahedron.vtu" : "cells/tetra.vtu");
        Assert.That(PointsOf(mesh, 0), Is.EqualTo(PointsOf(quadratic, 1)).Within(1e-12));
        AssertHasU(mesh);
    }

    [Test]
    public void PiecesAreJoinedWithoutGhosts([Values("image.pvti", "cells.pvtu", "together.vtu")] string name)
    {
        var mesh = Mesh($"pieces/{name}");
        var corners = Enumerable.Range(0, mesh.Shapes.Length).Select(cell => PointsOf(mesh, cell)[0]);
        Assert.That(corners.Select(corner => corner[0] + 6 * corner[1]), Is.EquivalentTo(Enumerable.Range(0, 12)));
        Assert.That(mesh.Nodes.Distinct().Count(), Is.EqualTo(mesh.PointCount));
        Assert.That(mesh.CellData, Is.Empty);
        AssertHasU(mesh);
    }

    [TestCase("fenics-pvd-p2/level-4.pvd", 81, 32, "u", 1.416939942074049, 0.0)]
    [TestCase("openfoam-vtk-ascii/level-4.vtk", 50, 16, "T", 0.412442, 1.0)]
    [TestCase("openfoam-vtu-binary/level-4.vtu", 50, 16, "T", 0.412442, 1.0)]
    [TestCase("vtk-vtu-appended-raw-zlib/level-4.vtu", 25, 32, "u", 0.295520, null)]
    [TestCase("vtk-vti-cells-appended-base64-zlib/level-4.vti", 25, 16, "T", 0.566169, null)]
    public void SolversFiles(string name, int points, int cells, string field, double first, double? time)
    {
        var mesh = Mesh($"solvers/{name}");
        var values = (mesh.PointData.GetValueOrDefault(field) ?? mesh.CellData[field]).Values;
        Assert.That((mesh.PointCount, mesh.Shapes.Length, mesh.Time), Is.EqualTo((points, cells, time)));
        Assert.That(values[0], Is.EqualTo(first).Within(1e-6));
    }

    [Test]
    public void ASeriesGivesItsLatestTimeAndOpensNoOther()
    {
        var mesh = Series(("2", Segment("a", 0, "u", 7)), ("1", "absent.vtu")).Single();
        Assert.That((mesh.Time, mesh.CellData["u"].Values.Single()), Is.EqualTo((2.0, 7.0)));
    }

    [Test]
    public void RegionsAreJoinedAndWhatIsWrittenAgainIsReplaced()
    {
        var meshes = Series(
            ("1", Segment("a", 0, "u", 5)), ("1", Segment("b", 1, "u", 6)), ("1", Segment("c", 0, "u", 7)),
            ("1", Segment("d", 0, "p", 8)));
        Assert.That(meshes.Select(mesh => mesh.CellData.Single().Key), Is.EqualTo(["u", "p"]));
        Assert.That(meshes[0].CellData["u"].Values, Is.EqualTo([7, 6]));
        Assert.That(PointsOf(meshes[0], 1).Select(point => point[0]), Is.EqualTo([1, 2]));
    }

    [Test]
    public void AnImageIsTurnedByItsDirection()
    {
        var mesh = FieldFile.Read(Here.Write("a.vti", """
            <VTKFile type="ImageData"><ImageData Origin="1 1 0" Spacing="2 1 1" Direction="0 -1 0 1 0 0 0 0 1">
            <FieldData><DataArray type="Float64" Name="TIME">3</DataArray></FieldData>
            <Piece Extent="1 2 0 0 0 0"><CellData><DataArray type="Float64" Name="u">1</DataArray></CellData></Piece>
            </ImageData></VTKFile>
            """)).Single();
        Assert.That(mesh.Points.Values, Is.EqualTo([1, 3, 0, 1, 5, 0]));
        Assert.That(mesh.Time, Is.EqualTo(3));
    }

    private string Segment(string name, int start, string field, int value) => Here.Write($"{name}.vtk", $"""
        # vtk DataFile Version 3.0

        ascii
        dataset structured_points
        dimensions 2 1 1 origin {start} 0 0
        cell_data 1
        scalars {field} double
        {value}
        """);

    private IReadOnlyList<FieldMesh> Series(params (string Time, string File)[] entries)
    {
        var list = string.Concat(entries.Select(entry => $"<DataSet timestep='{entry.Time}' file='{entry.File}'/>"));
        var series = $"<VTKFile type='Collection'><Collection>{list}</Collection></VTKFile>";
        return FieldFile.Read(Here.Write("a.pvd", series));
    }
}
