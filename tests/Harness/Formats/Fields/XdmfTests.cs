namespace Mms.Tests;

public class XdmfTests : FieldFixtures
{
    internal const string Series = """
        <Geometry Name="points" GeometryType="XY">
          <DataItem Dimensions="7 2"> 0 0 1 0 2 0 0 1 1 1 2 1 9 9 </DataItem>
        </Geometry>
        <Topology TopologyType="Mixed" NumberOfElements="5">
          <DataItem Dimensions="21"> 1 1 6  2 2 0 1  4 0 1 4  3 3 0 4 3  5 1 2 5 4 </DataItem>
        </Topology>
        <Grid GridType="Collection" CollectionType="Temporal">
          <Time TimeType="List"><DataItem Dimensions="2"> 0.5 0.25 </DataItem></Time>
          <Grid>
            <xi:include xpointer="element(/1/1/2)"/>
            <Geometry Reference="XML"> /Xdmf/Domain/Geometry[@Name="points"] </Geometry>
            <Attribute Name="u">
              <DataItem ItemType="HyperSlab">
                <DataItem Dimensions="3 2"> 1 0 1 1 1 7 </DataItem>
                <DataItem Dimensions="2 7"> 0 0 0 0 0 0 0  0 1 2 2 3 4 27 </DataItem>
              </DataItem>
            </Attribute>
            <Attribute Name="c" Center="Cell"><DataItem Dimensions="5"> 1 2 3 4 5 </DataItem></Attribute>
          </Grid>
          <Grid/>
        </Grid>
        """;

    internal static string Document(string content) =>
        $"<Xdmf xmlns:xi='http://www.w3.org/2001/XInclude'><Domain>{content}</Domain></Xdmf>";

    internal static string Lattice(string item, string topology = "2DCoRectMesh", string geometry = null) => $"""
        <Grid>
          <Topology TopologyType="{topology}" Dimensions="2 3"/>
          {geometry ?? Geometry("Origin_DxDy", "0 0", "1 1")}
          <Attribute Name="u">{item}</Attribute>
        </Grid>
        """;

    [Test]
    public void FieldsOfDolfinxShareTheirMesh()
    {
        var mesh = Mesh("solvers/fenics-xdmf-stokes/level-4.xdmf");
        Assert.That((mesh.PointCount, mesh.Shapes.Length, mesh.Time), Is.EqualTo((25, 32, 0.0)));
        Assert.That(mesh.PointData.Keys, Is.EqualTo(["w", "p"]));
        var exact = mesh.Points.Values.Chunk(3).Select(p => Math.Exp(p[0] / 2) * Math.Cos(2 * p[0] + 3 * p[1] + 0.3));
        Assert.That(mesh.PointData["w"].Values.Chunk(3).Select(w => w[0]), Is.EqualTo(exact).Within(0.02));
    }

    [Test]
    public void AMixedTopologyAtItsLastTime()
    {
        var mesh = Read(Series);
        Assert.That(mesh.Shapes, Is.EqualTo([CellShape.Triangle, CellShape.Polygon, CellShape.Quadrilateral]));
        Assert.That(mesh.CellData["c"].Values, Is.EqualTo([3, 4, 5]));
        Assert.That((mesh.PointCount, mesh.Time), Is.EqualTo((6, 0.5)));
        AssertHasU(mesh);
    }

    [TestCase("2DCoRectMesh", "Origin_DxDy", "1 0", "2 0.5")]
    [TestCase("2DRectMesh", "VxVy", "0 0.5 1", "1 3")]
    [TestCase("2DSMesh", "X_Y", "0 0.5 1 0 0.5 1", "1 1 1 3 3 3")]
    public void StructuredTopologies(string topology, string layout, string first, string second)
    {
        var mesh = Read(Lattice("<DataItem>2 2.5 3 6 6.5 7</DataItem>", topology, Geometry(layout, first, second)));
        Assert.That(PointsOf(mesh, 1), Is.EqualTo(new double[][] { [.5, 1, 0], [1, 1, 0], [1, 3, 0], [.5, 3, 0] }));
        AssertHasU(mesh);
    }

    [Test]
    public void SpatialCollectionsInTimeFromOtherFiles()
    {
        Here.Write("parts/right.xmf", Document(
            Lattice("<DataItem>2 3 4 4 5 6</DataItem>", geometry: Geometry("Origin_DxDy", "0 2", "1 1"))));
        var mesh = Read($"""
            <Grid GridType="Collection" CollectionType="Temporal">
              <Grid><Time Value="1"/></Grid>
              <Grid GridType="Collection" CollectionType="Spatial">
                <Time Value="2"/>
                {Lattice("<DataItem>0 1 2 2 3 4</DataItem>")}
                <xi:include href="parts/right.xmf" xpointer="xpointer(//Xdmf/Domain/Grid)"/>
              </Grid>
            </Grid>
            """);
        Assert.That((mesh.Shapes.Length, mesh.Time), Is.EqualTo((4, 2.0)));
        AssertHasU(mesh);
    }

    [Test]
    public void Hdf(
        [Values("data.h5:/plain", "data.h5:single", "data.h5:/short", "data.h5:/soft", "data.h5:/packed",
            "latest.h5:/packed")] string address)
    {
        CopyFolderOf("hdf/data.h5");
        var u = Read(Lattice($"<DataItem Format='HDF' Dimensions='2 3'> {address} </DataItem>")).PointData["u"];
        Assert.That(u.Values, Is.EqualTo([0, 1, 2, 3, 4, 5]));
        Assert.That(u.IsSingle, Is.EqualTo(address.EndsWith("single")));
    }

    [Test]
    public void RawBytes()
    {
        Here.Write("u.bin", [9, 0, 0, 0, 1, 0, 2, 0, 2, 0, 3, 0, 4]);
        const string Layout = "Dimensions='6' DataType='Int' Precision='2' Endian='Big' Seek='1'";
        AssertHasU(Read(Lattice($"<DataItem Format='Binary' {Layout}>u.bin</DataItem>")));
    }

    [TestCase("data.h5:/absent", "no dataset '/absent'")]
    [TestCase("data.h5:/loop", "a loop of references")]
    [TestCase("data.h5:/near/loop", "a loop of references")]
    [TestCase("latest.h5:/soft/loop", "not followed")]
    [TestCase("latest.h5:/links/away", "not followed")]
    [TestCase("outside.h5:/stored", "stored in another file")]
    [TestCase("data.h5:/claimed", "more than the file can hold")]
    [TestCase("data.h5:/huge", "limit")]
    [TestCase("data.h5:/bomb", "grows past the limit")]
    [TestCase("cut.h5:/packed", "cannot be read")]
    [TestCase("scheme://nowhere.invalid/data.h5:/plain", "not a local file")]
    public void BadHdf(string address, string cause)
    {
        CopyFolderOf("hdf/data.h5");
        Here.Write("cut.h5", File.ReadAllBytes(Here["data.h5"])[..900]);
        AssertRefused(Write(Lattice($"<DataItem Format='HDF'>{address}</DataItem>")), cause);
    }

    [TestCase("\"Mixed\"", "\"Hexahedron_64\"", "unknown cell type HEXAHEDRON_64")]
    [TestCase("5 1 2 5 4", "16 1 2 5 4", "unknown cell type 16")]
    [TestCase("5 1 2 5 4", "9 1 2 5 4", "ends within a cell")]
    [TestCase("\"7 2\"", "\"700000000 2\"", "claims 1400000000")]
    [TestCase("1 0 1 1 1 7", "1 0 1 1 1 700000000", "reaches past")]
    [TestCase("element(/1/1/2)", "element(/1/1/3/2/1)", "a loop of references")]
    [TestCase("element(/1/1/2)", "element(/1/1/3)", "lacks <Topology>")]
    [TestCase("element(/1/1/2)", "element(/1/9)", "leads to nothing")]
    [TestCase("element(/1/1/2)", "xpointer(//*[//*[//*]])", "not a plain one")]
    [TestCase("/Geometry[@Name=\"points\"]", "/Grid/Grid/Geometry", "a loop of references")]
    [TestCase("xi:include", "xi:include href='scheme://nowhere.invalid/a'", "not a local file")]
    [TestCase("HyperSlab", "Function", "FUNCTION is not read")]
    public void BadXml(string right, string wrong, string cause) =>
        AssertRefused(Write(Series.Replace(right, wrong)), cause);

    [Test]
    public void ACollectionThatHoldsItself() => AssertRefused(
        Write("<Grid GridType='Tree'><xi:include href='a.xdmf' xpointer='element(/1/1/1)'/></Grid>"),
        "a loop of references");

    [Test]
    public void ReferencesThatMultiply()
    {
        var levels = Enumerable.Range(2, 60).Select(next => $"<xi:include xpointer='element(/1/1/{next})'/>")
            .Select(include => $"<Grid GridType='Tree'>{include}{include}</Grid>");
        var path = Write(string.Concat(levels) + "<Grid GridType='Tree'/>");
        Assert.That(() => FieldFile.Read(path), Throws.TypeOf<InputException>().With.Message.Contain("limit"));
    }

    private static string Geometry(string layout, string first, string second) =>
        $"<Geometry GeometryType='{layout}'><DataItem>{first}</DataItem><DataItem>{second}</DataItem></Geometry>";

    private string Write(string content) => Here.Write("a.xdmf", Document(content));

    private FieldMesh Read(string content) => FieldFile.Read(Write(content)).Single();
}
