namespace Mms.Harness.Solvers;

/// <summary>The full paths of what a solver leaves for one level.</summary>
internal sealed record LevelFiles(string Output)
{
    public IEnumerable<(string Key, string Path)> All => [("output", Output)];
}
