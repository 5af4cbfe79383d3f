using System.Diagnostics;

namespace Mms.Harness;

/// <summary>Many studies as one piece of work. A file that cannot be read is a result too, and stops nothing else.</summary>
internal sealed record Suite(IReadOnlyList<Suite.Item> Items)
{
    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(2);

    public (int Index, int Count)? Share { get; init; }

    /// <summary>Outside solvers may use every core, or share scratch files, so by default they run one at a time.</summary>
    public bool SolversRunTogether { get; init; }

    /// <summary>Whether these are all the studies that a folder of baselines serves.</summary>
    public bool IsWhole { get; init; }

    public static Suite Of(IEnumerable<Study> studies) =>
        new([.. studies.SelectMany(study => study.Entries.Select(entry => new Item(study, entry, null)))]);

    public static List<string> FilesIn(string path) => !Directory.Exists(path) ? [path]
        : Directory.GetFiles(path, "*.toml",
            new EnumerationOptions { RecurseSubdirectories = true, MatchCasing = MatchCasing.CaseInsensitive, MaxRecursionDepth = 8 })
            .Where(file => Path.GetFileName(file) is not ("pyproject.toml" or "Cargo.toml" or "Project.toml" or "Manifest.toml" or "fpm.toml"))
            .Where(file => !Path.GetRelativePath(path, file).Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj"))
            .Order(StringComparer.Ordinal).ToList() is [_, ..] and var files ? files
        : throw new InputException($"{path}: the folder has no study files (*.toml); 'mms init' writes one");

    public static Suite Load(IReadOnlyList<string> paths, SchemeCatalog catalog)
    {
        var (items, fileOf) = (new List<Item>(), new Dictionary<string, string>());
        foreach (var file in paths.SelectMany(FilesIn).DistinctBy(file => file.Length > 0 ? Path.GetFullPath(file) : file))
        {
            try
            {
                var study = Study.Load(file, catalog);
                items.AddRange(fileOf.TryAdd(study.Name, file)
                    ? Of([study]).Items
                    : throw new InputException(
                        $"{file}: the name '{study.Name}' is also that of {fileOf[study.Name]}, and they would share baselines; give one another 'name'"));
            }
            catch (InputException fault)
            {
                items.Add(new(null, null, new() { Study = file, Error = fault.Message }));
            }
        }
        return new(items) { IsWhole = paths.All(Directory.Exists) && items.TrueForAll(item => item.Study is not null) };
    }

    public Suite With(Settling? settling) =>
        this with { Items = [.. Items.Select(item => item with { Study = item.Study?.With(settling) })] };

    public ResultSet Run(RunOptions options, Batch batch)
    {
        var shard = Share is var (index, count) ? new Shard(index, count, Items.Count, Plan(options)) : null;
        var (chosen, clock) = (Items.Where((_, position) => shard?.Has(position) ?? true).ToList(), Stopwatch.StartNew());
        double Bytes(Item item) => item.Study is null ? 0 : item.Entry!.Solver is null ? MemoryEstimate.Ample(item.Study)
            : SolversRunTogether ? 0 : double.PositiveInfinity;
        string Name((int Index, Item Item) job) => $"[{job.Index + 1}/{chosen.Count}] {job.Item.Study?.Name}: {job.Item.Entry?.Label}";
        RunResult Complete((int Index, Item Item) job) => job.Item.Refusal ?? Runner.Run(job.Item.Study!, job.Item.Entry!, options with
        {
            Progress = level =>
            {
                if (clock.Elapsed > QuietTime)
                {
                    clock.Restart();
                    options.Progress?.Invoke($"{Name(job)}, {level}");
                }
            },
            Announce = step => options.Announce?.Invoke($"{Name(job)}, {step}"),
        });
        var runs = batch.Run([.. chosen.Index()], job => Bytes(job.Item), Complete, options.Cancellation);
        return new([.. runs.OfType<RunResult>()])
        {
            Shard = shard,
            Interrupted = runs.Contains(null) ? true : null,
            Asked = options.Checks is { } checks ? [.. CheckNames.All.Intersect(checks)] : null,
            Warnings = [.. UnusedBaselines(options.Baselines)],
        };
    }

    private string Plan(RunOptions options) =>
        Files.Digest(string.Join('\n',
            Items.Select(item => $"{item.Study?.Name} {item.Study?.Setup.Problem} {item.Study?.Setup.Grid} {item.Entry?.Label}")
            .Concat(Items.Select(item => item.Study?.Refinement?.Levels.Select(level => level.Cells).Listed()))
            .Concat(options.Checks?.Order() ?? Enumerable.Empty<string>())
            .Concat(Items.Any(item => item.Study?.Settling is not null) ? ["settle"] : [])));

    private IEnumerable<string> UnusedBaselines(string? folder)
    {
        var studies = Items.Select(item => item.Study).OfType<Study>().Distinct().ToList();
        return folder is null ? [] : new BaselineFolder(folder).Unused(studies)
            .Where(file => IsWhole || studies.Exists(study => file.StartsWith(Files.SafeName(study.Name) + ".", StringComparison.Ordinal)))
            .Select(file => $"No study in this run uses the baseline {file}. If none does any more, delete it.");
    }

    /// <summary>One scheme of a study, or else the refusal of a whole file.</summary>
    public sealed record Item(Study? Study, SchemeEntry? Entry, RunResult? Refusal);
}
