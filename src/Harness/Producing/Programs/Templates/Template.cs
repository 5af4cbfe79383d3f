using Mms.Harness.Formats;

namespace Mms.Harness.Producing;

/// <summary>The user's folder of a solver's input. It is only read: the solver runs in a filled copy.</summary>
internal sealed class Template(string path)
{
    public const int MostBytes = Limits.DataBytes;

    private const int MostEntries = 10_000;
    private const int DeepestFolder = 32;
    private const UnixFileMode OwnersRights = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    private readonly string root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    /// <summary>Whether a full path is the folder or lies under it.</summary>
    public static bool IsWithin(string path, string folder)
    {
        var way = Path.GetRelativePath(folder, path);
        return !Path.IsPathRooted(way) && way.Split(Path.DirectorySeparatorChar)[0] != "..";
    }

    /// <summary>Refuses what a copy would refuse, and writes nothing.</summary>
    public void RequireSound(TemplateValues values)
    {
        foreach (var entry in Entries())
        {
            if (entry.LinkTarget is { } target)
            {
                _ = WayInside(entry, target);
            }
            else if (entry is FileInfo file)
            {
                _ = TemplateText.Filled(Contents(file), values, file.FullName);
            }
        }
    }

    /// <summary>Where the copy goes. It keeps the template's name, by which some solvers name their output.</summary>
    public string CopyIn(string folder) => Path.Combine(folder, Path.GetFileName(root));

    /// <summary>Empties the folder, and makes the copy in it.</summary>
    public void Copy(string folder, TemplateValues values)
    {
        if (IsWithin(folder, root) || IsWithin(root, folder))
        {
            throw new InputException(
                $"scheme.template: its copy, {folder}, would change {root}; keep the template and the report apart");
        }
        var entries = Entries();
        var copy = CopyIn(folder);
        Files.Changing(folder, () =>
        {
            if (Directory.Exists(folder))
            {
                Directory.Delete(folder, recursive: true);
            }
            Directory.CreateDirectory(copy);
            var bytes = 0L;
            foreach (var entry in entries)
            {
                bytes += CopyEntry(entry, Path.Combine(copy, Path.GetRelativePath(root, entry.FullName)), values);
                Limits.Require(bytes, MostBytes, "scheme.template: bytes in the filled copy");
            }
        });
    }

    // A pipe has no length, and to open it would be to wait for ever.
    private static byte[] Contents(FileInfo file) => file.Length == 0 ? [] : Files.ReadBytes(file.FullName, MostBytes);

    private static void KeepMode(FileSystemInfo entry, string copy, UnixFileMode added)
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(copy, entry.UnixFileMode | added);
        }
    }

    private static long CopyFile(FileInfo file, string copy, TemplateValues values)
    {
        var bytes = Contents(file);
        var filled = TemplateText.Filled(bytes, values, file.FullName);
        File.WriteAllBytes(copy, filled ?? bytes);
        if (filled is null)
        {
            // So make rebuilds what depends on a filled file, and no more.
            File.SetLastWriteTimeUtc(copy, file.LastWriteTimeUtc);
        }
        KeepMode(file, copy, UnixFileMode.None);
        return (filled ?? bytes).Length;
    }

    /// <summary>The number of bytes written.</summary>
    private long CopyEntry(FileSystemInfo entry, string copy, TemplateValues values)
    {
        switch (entry)
        {
            case DirectoryInfo { LinkTarget: { } target }:
                Directory.CreateSymbolicLink(copy, WayInside(entry, target));
                return 0;
            case { LinkTarget: { } target }:
                File.CreateSymbolicLink(copy, WayInside(entry, target));
                return 0;
            case FileInfo file:
                return CopyFile(file, copy, values);
            default:
                Directory.CreateDirectory(copy);
                KeepMode(entry, copy, OwnersRights);
                return 0;
        }
    }

    // Through a link that leaves the copy, the solver would write to the user's own files.
    private string WayInside(FileSystemInfo link, string target)
    {
        var parent = Path.GetDirectoryName(link.FullName) ?? root;
        var end = Path.GetFullPath(target, parent);
        return IsWithin(end, root)
            ? Path.GetRelativePath(parent, end)
            : throw new InputException($"the link {link.FullName} leads out of the template; "
                + "put the file itself there, or name it by way of {{study}}");
    }

    /// <summary>Each folder comes before its contents. Links are not followed.</summary>
    private List<FileSystemInfo> Entries()
    {
        if (!Directory.Exists(root))
        {
            throw new InputException($"{root}: no such folder");
        }
        var entries = new List<FileSystemInfo>();
        try
        {
            Gather(new(root), 0, entries);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{root}: cannot be read: {fault.Message}");
        }
        var files = entries.OfType<FileInfo>().Where(file => file.LinkTarget is null);
        Limits.Require(files.Sum(file => (double)file.Length), MostBytes, "bytes in the template");
        return [.. entries.OrderBy(entry => entry.FullName, StringComparer.Ordinal)];
    }

    private static void Gather(DirectoryInfo folder, int depth, List<FileSystemInfo> entries)
    {
        Limits.Require(depth, DeepestFolder, "the depth of the template's folders");
        foreach (var entry in folder.EnumerateFileSystemInfos())
        {
            entries.Add(entry);
            Limits.Require(entries.Count, MostEntries, "files and folders in the template");
            if (entry is DirectoryInfo { LinkTarget: null } inner)
            {
                Gather(inner, depth + 1, entries);
            }
        }
    }
}
