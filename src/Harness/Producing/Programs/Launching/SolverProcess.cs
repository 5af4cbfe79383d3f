using Mms.Harness.Formats;
using Mms.Harness.Refining;

namespace Mms.Harness.Producing;

/// <summary>Runs an outside solver for one level after another, and keeps their logs and output in a folder.</summary>
/// <param name="problem">The formulas that a template may ask for.</param>
/// <param name="solver">The program.</param>
/// <param name="keptFolder">Null for a temporary folder.</param>
internal sealed class SolverProcess(Problem problem, OutsideSolver solver, string? keptFolder) : IDisposable
{
    private const int LogLinesShown = 12;
    private const int LongestLogLine = 200;

    // File systems keep coarse times, and a cluster's clocks differ.
    private static readonly TimeSpan ClockSlack = TimeSpan.FromSeconds(5);

    private readonly Launch launch = solver.Launch;

    private readonly string folder = Path.GetFullPath(
        keptFolder ?? Path.Combine(Path.GetTempPath(), $"mms-{Guid.NewGuid():N}"));

    /// <summary>Gives the level's files to <paramref name="read"/>. A fault gains the end of the log.</summary>
    public T Run<T>(Rung level, Func<SolverFiles, T> read, CancellationToken cancellation)
    {
        var stem = Path.Combine(folder, Files.Slug(level.Name));
        var place = launch.Template?.CopyIn(stem) ?? solver.FullFolder;
        var files = FilesOf(level, place, stem);
        if (launch.IsStored)
        {
            RequireStored(files);
            return read(files);
        }
        var values = new TemplateValues(problem, solver, level, files.Output);
        launch.Template?.Copy(stem, values);
        var commands = new CommandSequence(solver, Placeholders.InCommands(solver, level, files, values), place);
        var sharesItsFolder = launch is { Template: null } and ({ Output: not null } or { Matrix: not null });
        using var turn = sharesItsFolder ? Turn.In(place, cancellation) : null;
        try
        {
            Produce(files, commands, stem + ".log", cancellation);
            return read(files);
        }
        catch (SolveException fault)
        {
            var stop = fault.Message.EndsWith('?') ? "" : ".";
            throw new SolveException($"{fault.Message}{stop} {EndOf(commands.Log)}");
        }
    }

    public void Dispose()
    {
        if (keptFolder is null && Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static string EndOf(string log)
    {
        var lines = log.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var tail = lines.TakeLast(LogLinesShown).Select(line => "\n    " + line.Shortened(LongestLogLine));
        return lines.Length > 0 ? $"The end of its log:{string.Concat(tail)}" : "Its log is empty.";
    }

    private static void RequireStored(SolverFiles files)
    {
        foreach (var (key, path) in files.All)
        {
            if (!File.Exists(path))
            {
                throw new InputException($"scheme.{key}: there is no file {path}, and no command to write it");
            }
        }
    }

    private SolverFiles FilesOf(Rung level, string place, string stem)
    {
        var placeholders = Placeholders.InNames(level);
        string? Named(string? name) => name is null ? null : Path.GetFullPath(placeholders.Fill(name), place);

        return new(Named(launch.Output) ?? stem + ".csv", Named(launch.Matrix?.Matrix), Named(launch.Matrix?.Weights));
    }

    private void Produce(SolverFiles files, CommandSequence commands, string log, CancellationToken cancellation)
    {
        Files.Write(log, "");
        var started = File.GetLastWriteTimeUtc(log);
        PrepareOutput(files.Output);
        using var earlier = new EarlierFiles();
        foreach (var (_, path) in files.All)
        {
            earlier.MoveAside(path);
        }
        try
        {
            commands.Run(cancellation);
        }
        finally
        {
            Files.Write(log, commands.Log);
        }
        foreach (var (key, path) in files.All)
        {
            RequireFresh(key, path, started);
        }
    }

    private void PrepareOutput(string output)
    {
        if (launch.Output is null)
        {
            Files.Changing(output, () => File.Delete(output));
        }
        else if (launch.PassesOutput && Path.GetDirectoryName(output) is { } parent)
        {
            Files.Changing(output, () => Directory.CreateDirectory(parent));
        }
    }

    private void RequireFresh(string key, string path, DateTime started)
    {
        var file = new FileInfo(path);
        var written = file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true);
        if (written is not { Exists: true })
        {
            var name = key == "output" && launch.Output is null ? "the file given as {output}" : path;
            throw new SolveException($"the solver's {key} is missing: it did not write {name}");
        }
        // A pipe has no length, and to open one would wait for ever.
        if (written is FileInfo { Length: 0 })
        {
            throw new SolveException($"the solver's {key} is empty, or is no regular file");
        }
        if (written.LastWriteTimeUtc < started - ClockSlack)
        {
            throw new SolveException($"the solver's {key} is stale: the file is older than this run");
        }
    }
}
