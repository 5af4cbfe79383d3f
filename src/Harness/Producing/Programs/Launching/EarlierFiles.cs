using Mms.Harness.Formats;

namespace Mms.Harness.Producing;

/// <summary>
/// Keeps files out of a solver's way, so that whatever has their names afterwards is its own work. They are not
/// deleted, since a wrong name may be that of a file that matters: one that the solver did not replace comes back.
/// </summary>
internal sealed class EarlierFiles : IDisposable
{
    private readonly List<(string Path, string Aside)> moved = [];

    public void MoveAside(string path)
    {
        if (!File.Exists(path))
        {
            return;
        }
        var aside = $"{path}.{Guid.NewGuid():N}.earlier";
        Files.Changing(path, () => File.Move(path, aside));
        moved.Add((path, aside));
    }

    public void Dispose()
    {
        // The solver may have cleared the whole folder.
        foreach (var (path, aside) in moved.Where(file => File.Exists(file.Aside)))
        {
            Files.Changing(path, () => Settle(path, aside));
        }
    }

    private static void Settle(string path, string aside)
    {
        if (Path.Exists(path))
        {
            File.Delete(aside);
            return;
        }
        File.Move(aside, path);
    }
}
