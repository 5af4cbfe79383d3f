using Mms.Harness.Running;

namespace Mms.Harness.StudyFiles;

/// <summary>Finds study files, and reads them into a suite.</summary>
internal static class StudyFolder
{
    private const int DeepestFolder = 8;

    private static readonly string[] OtherTools =
        ["pyproject.toml", "Cargo.toml", "Project.toml", "Manifest.toml", "fpm.toml"];

    /// <summary>Each path is a file, or a folder of them.</summary>
    public static Suite Load(IReadOnlyList<string> paths, SchemeCatalog catalog)
    {
        var items = new List<SuiteItem>();
        var fileOfName = new Dictionary<string, string>();
        foreach (var file in paths.SelectMany(FilesIn)
            .DistinctBy(file => file.Length > 0 ? Path.GetFullPath(file) : file))
        {
            try
            {
                var plan = new StudyFile(file).Plan(catalog);
                if (!fileOfName.TryAdd(plan.Name, file))
                {
                    throw new InputException($"{file}: the name '{plan.Name}' is also that of {fileOfName[plan.Name]}, "
                        + "and they would share baselines; give one another 'name'");
                }
                items.AddRange(Suite.Of([plan]).Items);
            }
            catch (InputException fault)
            {
                items.Add(new SuiteItem.Refused(file, fault.Message));
            }
        }
        return new(items) { IsWhole = paths.All(Directory.Exists) && !items.OfType<SuiteItem.Refused>().Any() };
    }

    private static List<string> FilesIn(string path)
    {
        if (!Directory.Exists(path))
        {
            return [path];
        }
        var search = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MatchCasing = MatchCasing.CaseInsensitive,
            MaxRecursionDepth = DeepestFolder,
        };
        bool IsBuilt(string file) =>
            Path.GetRelativePath(path, file).Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj");

        var files = Directory.GetFiles(path, "*.toml", search)
            .Where(file => !OtherTools.Contains(Path.GetFileName(file)) && !IsBuilt(file))
            .Order(StringComparer.Ordinal)
            .ToList();
        return files.Count > 0
            ? files
            : throw new InputException($"{path}: the folder has no study files (*.toml); 'mms init' writes one");
    }
}
