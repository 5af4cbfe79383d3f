namespace Mms.Harness.Formats;

/// <summary>Reads a solver's mesh and fields, by the file's ending. Of a series, the last time is taken.</summary>
internal static class FieldFile
{
    private static readonly Dictionary<string, Func<string, IReadOnlyList<FieldMesh>>> Readers =
        new(StringComparer.OrdinalIgnoreCase);

    public static bool IsOne(string path) => Readers.ContainsKey(Path.GetExtension(path));

    /// <summary>One mesh, or several where fields lie on meshes of their own.</summary>
    public static IReadOnlyList<FieldMesh> Read(string path) => Readers[Path.GetExtension(path)](path);
}
