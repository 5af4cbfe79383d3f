using Mms.Harness.Formats;

namespace Mms.Harness.Solvers;

/// <summary>Runs an outside solver for one level after another, and keeps their logs and output in a folder.</summary>
/// <param name="solver">The program.</param>
/// <param name="keptFolder">Null for a temporary folder.</param>
internal sealed class SolverProcess(OutsideSolver solver, string? keptFolder) : IDisposable
{
    private const int LogLinesShown = 12;
    private const int LongestLogLine = 200;

    // File systems keep coarse times, and a cluster's clocks differ.
    private static readonly TimeSpan ClockSlack = TimeSpan.FromSeconds(5);

    private readonly string folder = Path.GetFullPath(
        keptFolder ?? Path.Combine(Path.GetTempPath(), $"mms-{Guid.NewGuid():N}"));

    /// <summary>
    /// Gives the path of the level's output to <paramref name="read"/>. A fault gains the end of the log.
    /// </summary>
    public void Run(OutsideLevel level, Action<string> read, CancellationToken cancellation)
    {
        var stem = Path.Combine(folder, Files.Slug(level.Name));
        var output = stem + ".csv";
        var log = stem + ".log";
        Files.Write(log, "");
        Files.Changing(output, () => File.Delete(output));
        var started = File.GetLastWriteTimeUtc(log);
        var process = new ChildProcess(solver.Arguments(level, output), solver.Folder);
        var exit = process.Run(solver.Timeout, cancellation);
        Files.Write(log, process.Log);
        try
        {
            RequireFreshOutput(exit, output, started);
            read(output);
        }
        catch (SolveException fault)
        {
            var stop = fault.Message.EndsWith('?') ? "" : ".";
            throw new SolveException($"{fault.Message}{stop} {EndOf(process.Log)}");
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

    private void RequireFreshOutput(int? exit, string output, DateTime started)
    {
        if (exit is null)
        {
            throw new SolveException($"the solver timed out after {solver.Timeout?.TotalSeconds.Show()} s, "
                + "and was ended with its child processes");
        }
        if (exit != 0)
        {
            throw new SolveException($"the solver crashed with exit code {exit}");
        }
        if (!File.Exists(output))
        {
            throw new SolveException("the solver's output is missing: it did not write the file given as {output}");
        }
        if (File.GetLastWriteTimeUtc(output) < started - ClockSlack)
        {
            throw new SolveException("the solver's output is stale: the file is older than this run");
        }
    }
}
