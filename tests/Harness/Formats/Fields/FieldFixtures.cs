namespace Mms.Tests;

/// <summary>The files that tests/Fixtures/fields/write.py writes, and what holds for them all.</summary>
public abstract class FieldFixtures : InFolder
{
    private protected static string Fixture(string name) => Repository.PathOf($"tests/Fixtures/fields/{name}");

    private protected static FieldMesh Mesh(string name) => FieldFile.Read(Fixture(name)).Single();

    private protected static double[] At(FieldMesh mesh, int point) => mesh.Points.Values[(3 * point)..(3 * point + 3)];

    private protected static double[][] PointsOf(FieldMesh mesh, int cell) =>
        [.. mesh.NodesOf(cell).ToArray().Select(point => At(mesh, point))];

    private protected static double U(double[] point) => point[0] + 2 * point[1] + 3 * point[2];

    private protected static void AssertHasU(FieldMesh mesh) => Assert.That(
        mesh.PointData["u"].Values,
        Is.EqualTo(mesh.Points.Values.Chunk(3).Select(U).ToArray()).Within(1e-12));

    private protected static void AssertRefused(string path, string cause)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var fault = Assert.Throws<InputException>(() => FieldFile.Read(path));
        Assert.That(fault.Message, Does.StartWith(path).And.Contain(cause));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(100e6));
    }

    private protected void CopyFolderOf(string name)
    {
        foreach (var path in Directory.GetFiles(Path.GetDirectoryName(Fixture(name))))
        {
            File.Copy(path, Here[Path.GetFileName(path)]);
        }
    }
}
