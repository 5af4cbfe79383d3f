using System.Text;
using System.Text.RegularExpressions;

namespace Mms.Tests;

/// <summary>A damaged file gives a sound mesh or an InputException. MMS_FUZZ sets the number of trials.</summary>
public class FieldFuzzTests : FieldFixtures
{
    private static readonly int Trials =
        int.TryParse(Environment.GetEnvironmentVariable("MMS_FUZZ"), out var trials) ? trials : 200;

    private static readonly string[] Splinters =
        ["", "0", "1", "2", "3", "7", "-1", "0.5", "nan", "1e999", "65536", "2147483647", "99999999999999999999", "x"];

    [TestCase("grids/vtu-ascii.vtk")]
    [TestCase("grids/vtu-binary-4.2.vtk")]
    [TestCase("grids/vti-ascii.vtk")]
    [TestCase("grids/vtr-binary.vtk")]
    [TestCase("grids/ascii.vtu")]
    [TestCase("grids/inline-none-uint32-big.vtu")]
    [TestCase("grids/base64-zlib-uint64-little.vtu")]
    [TestCase("grids/raw-lz4-uint32-little.vtu")]
    [TestCase("grids/raw-zlib-uint64-big.vtu")]
    [TestCase("grids/usual.vtr")]
    [TestCase("grids/usual.vts")]
    [TestCase("cells/surface.vtp")]
    [TestCase("cells/surface-4.2.vtk")]
    [TestCase("pieces/image.pvti")]
    [TestCase("pieces/image.pvti", "image_1.vti")]
    [TestCase("dolfinx/hexahedron.pvd")]
    [TestCase("solvers/fenics-xdmf-stokes/level-4.xdmf")]
    [TestCase("solvers/fenics-xdmf-stokes/level-4.xdmf", "level-4.h5")]
    public void Fixtures(string name, string damaged = null)
    {
        CopyFolderOf(name);
        Fuzz(Here[Path.GetFileName(name)], Here[damaged ?? Path.GetFileName(name)]);
    }

    [Test]
    public void Xdmf()
    {
        var lattice = XdmfTests.Lattice("<DataItem Dimensions='2 3'>0 1 2 3 4 5</DataItem>");
        var path = Here.Write("a.xdmf", XdmfTests.Document(XdmfTests.Series + lattice));
        Fuzz(path, path);
    }

    [Test]
    public void ChunkedHdf([Values("data.h5", "latest.h5")] string name)
    {
        CopyFolderOf($"hdf/{name}");
        var lattice = XdmfTests.Lattice($"<DataItem Format='HDF'>{name}:/packed</DataItem>");
        Fuzz(Here.Write("a.xdmf", XdmfTests.Document(lattice)), Here[name]);
    }

    private static void Fuzz(string path, string damaged)
    {
        var sample = File.ReadAllBytes(damaged);
        var random = new Random(7);
        var refused = 0;
        for (var trial = 0; trial < Trials; trial++)
        {
            File.WriteAllBytes(damaged, Damage(trial % 3 == 0 ? Damage(sample, random) : sample, random));
            try
            {
                Assert.That(FieldFile.Read(path).All(IsSound), $"trial {trial}");
            }
            catch (InputException)
            {
                refused++;
            }
        }
        Assert.That(refused, Is.InRange(1, Trials - 1));
    }

    private static bool IsSound(FieldMesh mesh) =>
        mesh.Starts.Length == mesh.Shapes.Length + 1
        && mesh.Starts[^1] == mesh.Nodes.Length
        && mesh.Nodes.Distinct().Order().SequenceEqual(Enumerable.Range(0, mesh.PointCount))
        && mesh.PointData.Values.All(field => field.Values.Length == field.Components * mesh.PointCount)
        && mesh.CellData.Values.All(field => field.Values.Length == field.Components * mesh.Shapes.Length);

    private static byte[] Damage(byte[] bytes, Random random)
    {
        var numbers = Regex.Matches(Encoding.Latin1.GetString(bytes), @"\b[0-9]+\b");
        if (numbers.Count == 0)
        {
            return bytes;
        }
        var at = random.Next(bytes.Length);
        var number = numbers[random.Next(numbers.Count)];
        var splinter = Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]);
        return random.Next(10) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[Math.Min(at + random.Next(80), bytes.Length)..]],
            < 6 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            _ => [.. bytes[..number.Index], .. splinter, .. bytes[(number.Index + number.Length)..]],
        };
    }
}
