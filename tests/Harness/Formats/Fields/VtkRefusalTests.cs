using System.IO.Compression;
using System.Text;

namespace Mms.Tests;

public class VtkRefusalTests : FieldFixtures
{
    private const string Triangle = """
        # vtk DataFile Version 2.0
        title
        ASCII
        DATASET UNSTRUCTURED_GRID
        POINTS 3 float 0 0 0 1 0 0 0 1 0
        CELLS 1 4 3 0 1 2
        CELL_TYPES 1 5
        POINT_DATA 3 SCALARS u float
        LOOKUP_TABLE default 7 8 9
        """;

    [TestCase("TYPES 1 5", "TYPES 1 99", "unknown cell type 99")]
    [TestCase("TYPES 1 5", "TYPES 1 42", "polyhedra")]
    [TestCase("TYPES 1 5", "TYPES 1 9", "cannot have 3 points")]
    [TestCase("4 3 0 1 2\nCELL_TYPES 1 5", "11 10 0 1 2 0 1 2 0 1 2 0\nCELL_TYPES 1 69", "a higher degree")]
    [TestCase("POINTS 3", "POINTS 90000000", "claims more than it holds")]
    [TestCase("CELLS 1 4", "CELLS 2000000000 4", "claims 2000000000 cells")]
    [TestCase("3 0 1 2", "3 0 1 3", "uses point 3")]
    [TestCase("7 8 9", "7 8", "truncated")]
    [TestCase("7 8 9", "7 8 9 10", "a count before it")]
    [TestCase("7 8 9", "7 8,5 9", "'8,5' is not one")]
    [TestCase("float 0", "float nan", "not finite")]
    [TestCase("2.0", "6.0", "up to 5.1")]
    public void Legacy(string right, string wrong, string cause) =>
        AssertRefused(Here.Write("a.vtk", Triangle.Replace(right, wrong)), cause);

    [Test]
    public void ALegacyFileMayHaveAByteOrderMark([Values("utf-8", "utf-16", "utf-16BE")] string name)
    {
        var encoding = Encoding.GetEncoding(name);
        var path = Here.Write("a.vtk", (byte[])[.. encoding.Preamble, .. encoding.GetBytes(Triangle)]);
        Assert.That(FieldFile.Read(path)[0].PointData["u"].Values, Is.EqualTo(new[] { 7, 8, 9 }));
    }

    [Test]
    public void AnEmptyFile() => AssertRefused(Here.Write("a.vtk", ""), "empty");

    [TestCase("raw-none-uint32-little.vtu")]
    [TestCase("raw-lz4-uint64-big.vtu")]
    [TestCase("base64-zlib-uint32-little.vtu")]
    [TestCase("inline-none-uint64-little.vtu")]
    [TestCase("vtu-binary.vtk")]
    public void ATruncatedFile(string name) =>
        AssertRefused(Here.Write(name, File.ReadAllBytes(Fixture($"grids/{name}"))[..^100]), "truncated");

    [TestCase("0 250 0 250 0 250", "<DataArray type='Float64' Name='u'>1</DataArray>", "counts claim 15625000")]
    [TestCase("0 250 0 250 0 250", "", "holds no field")]
    [TestCase("0 9999 0 9999 0 9999", "", "limit")]
    public void AnExtentThatIsOnlyClaimed(string extent, string array, string cause) => AssertRefused(
        Here.Write("a.vti", $"""
            <VTKFile type='ImageData'><ImageData><Piece Extent='{extent}'><CellData>{array}</CellData></Piece>
            </ImageData></VTKFile>
            """),
        cause);

    [TestCase("ZLib", 1, 2_000_000_000, "past the limit of 1073741824")]
    [TestCase("ZLib", 1, 500_000_000, "claims more than it holds")]
    [TestCase("ZLib", 1, 8, "grows past the limit of 8")]
    [TestCase("ZLib", 500_000_000, 8, "truncated")]
    [TestCase("LZ4", 1, 500_000_000, "damaged")]
    [TestCase("LZMA", 1, 8, "use zlib or LZ4")]
    public void CompressedData(string compressor, int blocks, int size, string cause)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            zlib.Write(new byte[1_000_000]);
        }
        var start = Encoding.UTF8.GetBytes($"""
            <VTKFile type='ImageData' compressor='vtk{compressor}DataCompressor'><ImageData><Piece Extent='0 1 0 0 0 0'>
            <CellData><DataArray type='Float64' Name='u' format='appended' offset='0'/></CellData></Piece></ImageData>
            <AppendedData encoding='raw'>_
            """);
        var header = new[] { blocks, size, 0, (int)packed.Length }.SelectMany(BitConverter.GetBytes);
        AssertRefused(Here.Write("a.vti", [.. start, .. header, .. packed.ToArray()]), cause);
    }

    [TestCase("a.pvd", "a loop of references")]
    [TestCase("./b.pvtu", "a loop of references")]
    [TestCase("absent.vtu", "no such file")]
    [TestCase("empty.vtu", "is empty")]
    [TestCase("scheme://nowhere.invalid/a.vtu", "not a local file")]
    [TestCase(@"\\nowhere.invalid\share\a.vtu", "not a local file")]
    public void References(string file, string cause)
    {
        Here.Write("empty.vtu", "");
        Here.Write("b.pvtu", "<VTKFile type='PPolyData'><PPolyData><Piece Source='a.pvd'/></PPolyData></VTKFile>");
        var series = $"<VTKFile type='Collection'><Collection><DataSet file='{file}'/></Collection></VTKFile>";
        AssertRefused(Here.Write("a.pvd", series), cause);
    }

    [Test]
    public void Entities([Values("'text'", "SYSTEM 'other.txt'")] string definition)
    {
        Here.Write("other.txt", "text");
        var text = $"<!DOCTYPE VTKFile [<!ENTITY e {definition}>]><VTKFile>&e;</VTKFile>";
        AssertRefused(Here.Write("a.vtu", text), "entities are not resolved");
    }

    [Test]
    public void DeepNesting() =>
        AssertRefused(Here.Write("a.vtu", string.Concat(Enumerable.Repeat("<a>", 100_000))), "limit");

    [Test]
    public void GhostsThatAreNotMarked()
    {
        CopyFolderOf("pieces/image.pvti");
        foreach (var piece in Directory.GetFiles(Here.Root, "*.vti"))
        {
            File.WriteAllText(piece, File.ReadAllText(piece).Replace("vtkGhostType", "other"));
        }
        AssertRefused(Here["image.pvti"], "overlap");
    }
}
