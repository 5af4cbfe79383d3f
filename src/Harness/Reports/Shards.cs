using Mms.Harness.Results;

namespace Mms.Harness.Reports;

/// <summary>Joins the shards of a run, and refuses a set that is not whole.</summary>
internal static class Shards
{
    private const int MostMissingShown = 20;

    /// <summary>The results of one unsharded run, in its order.</summary>
    public static ResultSet Merge(IReadOnlyList<string> folders)
    {
        var parts = folders.Select(folder => new Part(folder, ResultFile.Read(folder))).ToList();
        parts.ForEach(part => RequireFit(part, parts));

        var first = ShardOf(parts[0]);
        var byIndex = parts.ToDictionary(part => ShardOf(part).Index, part => part.Results);
        RequireAll(first.Count, byIndex);

        RunResult RunAt(int position) => byIndex[position % first.Count + 1].Runs[position / first.Count];
        return new([.. Enumerable.Range(0, first.Total).Select(RunAt)])
        {
            Asked = parts[0].Results.Asked,
            Warnings = [.. parts.SelectMany(part => part.Results.Warnings).Distinct()],
        };
    }

    private static Shard ShardOf(Part part)
    {
        var shard = part.Results.Shard;
        if (shard is null || shard.Index < 1 || shard.Index > shard.Count)
        {
            throw part.Fault("these results are not a shard: they were made without --shard");
        }
        return shard;
    }

    private static void RequireFit(Part part, List<Part> parts)
    {
        var shard = ShardOf(part);
        var first = ShardOf(parts[0]);
        if (shard with { Index = first.Index } != first)
        {
            throw part.Fault(
                $"this shard is of other studies, options or shard count than the one in {parts[0].Folder}");
        }
        var twins = parts.FindAll(other => other.Results.Shard == shard);
        if (twins.Count > 1)
        {
            throw part.Fault($"shard {shard.Index}/{shard.Count} is doubled: it is also in {twins[1].Folder}");
        }
        var runsDue = (shard.Total + (long)shard.Count - shard.Index) / shard.Count;
        if (part.Results.Interrupted is true || part.Results.Runs.Count != runsDue)
        {
            throw part.Fault($"shard {shard.Index}/{shard.Count} is not complete; run it again");
        }
    }

    private static void RequireAll(int count, Dictionary<int, ResultSet> byIndex)
    {
        var missing = Enumerable.Range(1, count)
            .Where(index => !byIndex.ContainsKey(index))
            .Take(MostMissingShown)
            .ToList();
        if (missing.Count > 0)
        {
            throw new InputException($"shards are missing: {missing.Select(index => $"{index}/{count}").Listed()}");
        }
    }

    private sealed record Part(string Folder, ResultSet Results)
    {
        public InputException Fault(string cause) => new($"{Folder}: {cause}");
    }
}
