using System.Diagnostics;
using Mms.Harness.Baselines;
using Mms.Harness.Formats;
using Mms.Harness.Plans;
using Mms.Harness.Results;

namespace Mms.Harness.Running;

/// <summary>
/// Many studies as one piece of work. A file that cannot be read is a result too, and stops nothing else.
/// </summary>
internal sealed record Suite(IReadOnlyList<SuiteItem> Items)
{
    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(2);

    public (int Index, int Count)? Share { get; init; }

    /// <summary>
    /// Outside solvers may use every core, or share scratch files, so by default they run one at a time.
    /// </summary>
    public bool SolversRunTogether { get; init; }

    /// <summary>Whether these are all the studies that a folder of baselines serves.</summary>
    public bool IsWhole { get; init; }

    private List<Job> Jobs => [.. Items.OfType<SuiteItem.Runnable>().Select(item => item.Job)];

    public static Suite Of(IEnumerable<Plan> plans) =>
        new([.. plans.SelectMany(plan => plan.Jobs).Select(job => new SuiteItem.Runnable(job))]);

    public Suite With(Settling? settling)
    {
        SuiteItem Settled(SuiteItem item) =>
            item is SuiteItem.Runnable(var job) ? new SuiteItem.Runnable(job.With(settling)) : item;

        return this with { Items = [.. Items.Select(Settled)] };
    }

    public ResultSet Run(RunOptions options, Batch batch)
    {
        var shard = Share is var (index, count) ? new Shard(index, count, Items.Count, Digest(options)) : null;
        var chosen = Items.Where((_, position) => shard?.Has(position) ?? true).ToList();
        var quiet = Stopwatch.StartNew();
        RunResult Complete(int position) => chosen[position] switch
        {
            SuiteItem.Runnable(var job) =>
                Runner.Run(job, Prefixed(options, $"[{position + 1}/{chosen.Count}] {job.Name}", quiet)),
            SuiteItem.Refused(var file, var cause) => new() { Study = file, Error = cause },
            _ => throw new UnreachableException(),
        };

        int[] positions = [.. Enumerable.Range(0, chosen.Count)];
        var runs = batch.Run(positions, position => BytesOf(chosen[position]), Complete, options.Cancellation);
        return new([.. runs.OfType<RunResult>()])
        {
            Shard = shard,
            Interrupted = runs.Contains(null) ? true : null,
            Asked = options.Checks is { } checks ? [.. CheckNames.All.Intersect(checks)] : null,
            Warnings = options.Baselines is { } folder ? UnusedBaselines(folder) : [],
        };
    }

    // Progress is shown only after a silence, so a quick suite shows none.
    private static RunOptions Prefixed(RunOptions options, string name, Stopwatch quiet) => options with
    {
        Progress = level =>
        {
            if (quiet.Elapsed > QuietTime)
            {
                quiet.Restart();
                options.Progress?.Invoke($"{name}, {level}");
            }
        },
        Announce = step => options.Announce?.Invoke($"{name}, {step}"),
    };

    private double BytesOf(SuiteItem item) => item switch
    {
        SuiteItem.Runnable({ Entry: SchemeEntry scheme } job) => job.Plan.AmpleMemory(scheme.Refinement),
        SuiteItem.Runnable when !SolversRunTogether => double.PositiveInfinity,
        _ => 0,
    };

    /// <summary>The same for all the shards of one piece of work.</summary>
    private string Digest(RunOptions options)
    {
        static string Describe(Job job)
        {
            var levels = (job.Entry as SchemeEntry)?.Refinement.Levels.Select(level => level.Cells).Listed();
            var settles = job.Plan.Settling is not null;
            return $"{job.Name} {job.Plan.Setup.Problem} {job.Plan.Setup.Grid} {levels} {settles}";
        }

        return Files.Digest(string.Join('\n', Jobs.Select(Describe).Concat(options.Checks?.Order().ToList() ?? [])));
    }

    private List<string> UnusedBaselines(string folder)
    {
        var prefixes = Jobs.Select(job => Files.SafeName(job.Plan.Name) + ".").Distinct().ToList();
        bool IsOurs(string file) =>
            IsWhole || prefixes.Exists(prefix => file.StartsWith(prefix, StringComparison.Ordinal));
        var unused = new BaselineFolder(folder).Unused(Jobs.Select(job => job.FileName)).Where(IsOurs);
        return [.. unused.Select(file => $"No study in this run uses the baseline {file}. If none does any more, "
            + "delete it.")];
    }
}
