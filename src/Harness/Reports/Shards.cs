using Mms.Harness.Results;

namespace Mms.Harness.Reports;

internal static class Shards
{
    /// <summary>The results of one unsharded run, in its order.</summary>
    public static ResultSet Merge(IReadOnlyList<string> folders)
    {
        var parts = folders.Select(folder => (Folder: folder, Results: ResultFile.Read(folder))).ToList();
        var first = parts[0].Results.Shard;
        foreach (var (folder, results) in parts)
        {
            var (shard, twin) = (results.Shard, parts.FindAll(other => other.Results.Shard == results.Shard));
            var fault = shard is null || shard.Index < 1 || shard.Index > shard.Count
                ? "these results are not a shard: they were made without --shard"
                : shard with { Index = first!.Index } != first
                ? $"this shard is of other studies, options or shard count than the one in {parts[0].Folder}"
                : twin.Count > 1 ? $"shard {shard.Index}/{shard.Count} is doubled: it is also in {twin[1].Folder}"
                : results.Interrupted is true || results.Runs.Count != (shard.Total + (long)shard.Count - shard.Index) / shard.Count
                ? $"shard {shard.Index}/{shard.Count} is not complete; run it again"
                : null;
            if (fault is not null)
            {
                throw new InputException($"{folder}: {fault}");
            }
        }
        var byIndex = parts.ToDictionary(part => part.Results.Shard!.Index, part => part.Results);
        return Enumerable.Range(1, first!.Count).Where(index => !byIndex.ContainsKey(index)).Take(20).ToList() is [_, ..] and var missing
            ? throw new InputException($"shards are missing: {missing.Select(index => $"{index}/{first.Count}").Listed()}")
            : new([.. Enumerable.Range(0, first.Total)
                .Select(position => byIndex[position % first.Count + 1].Runs[position / first.Count])])
            {
                Asked = parts[0].Results.Asked,
                Warnings = [.. parts.SelectMany(part => part.Results.Warnings).Distinct()],
            };
    }
}
