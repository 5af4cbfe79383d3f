namespace Mms.Harness.Formats;

/// <summary>Reads a solver's mesh and fields, by the file's ending. Of a series, the last time is taken.</summary>
internal static class FieldFile
{
    private static readonly Dictionary<string, Func<string, IReadOnlyList<FieldMesh>>> Readers =
        new(StringComparer.OrdinalIgnoreCase)
        {
            [".vtk"] = VtkFile.Read,
            [".vtu"] = VtkFile.Read,
            [".vti"] = VtkFile.Read,
            [".vtr"] = VtkFile.Read,
            [".vts"] = VtkFile.Read,
            [".vtp"] = VtkFile.Read,
            [".pvtu"] = VtkFile.Read,
            [".pvti"] = VtkFile.Read,
            [".pvtr"] = VtkFile.Read,
            [".pvts"] = VtkFile.Read,
            [".pvtp"] = VtkFile.Read,
            [".pvd"] = VtkFile.Read,
            [".xdmf"] = XdmfFile.Read,
            [".xmf"] = XdmfFile.Read,
        };

    public static bool IsOne(string path) => Readers.ContainsKey(Path.GetExtension(path));

    /// <summary>One mesh, or several where fields lie on meshes of their own.</summary>
    public static IReadOnlyList<FieldMesh> Read(string path) => Readers[Path.GetExtension(path)](path);
}
