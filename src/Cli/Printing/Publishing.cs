using Mms.Harness.Formats;
using Mms.Harness.Plans;
using Mms.Harness.Reports;
using Mms.Harness.Results;
using Mms.Harness.Running;

namespace Mms.Cli;

/// <summary>Shows results in the terminal, writes the report, and gives the exit code.</summary>
internal static class Publishing
{
    /// <summary>Runs the suite first, with its progress in the terminal.</summary>
    public static int RunAndPublish(
        this Terminal terminal, Suite suite, RunOptions options, Batch batch, string folder, bool withCharts = true)
    {
        // Before the work, so that none is done for a report that cannot be kept.
        Files.RequireWritable(folder);
        if (suite.Share is not null)
        {
            // If this shard is killed, its earlier run must not be merged in its place.
            var earlier = Path.Combine(folder, ResultSet.FileName);
            Files.Changing(earlier, () => File.Delete(earlier));
        }
        terminal.Interruption?.Arm();
        Report.WarmUp(withCharts);
        var watched = options with
        {
            Cancellation = terminal.Cancellation,
            Progress = terminal.Note,
            Announce = terminal.Note,
        };
        return terminal.Publish(suite.Run(watched, batch), folder, withCharts);
    }

    public static int Publish(this Terminal terminal, ResultSet results, string folder, bool withCharts = true)
    {
        results = results.WithUnmadeNamed();
        foreach (var run in results.Runs)
        {
            terminal.Print(run);
        }
        foreach (var warning in results.Warnings)
        {
            terminal.Warn(warning);
        }
        if (results is { IsEmpty: true, Shard: null, Interrupted: null })
        {
            terminal.Fault("nothing was checked: no scheme makes a claim that applies and is among those asked for");
        }
        Report.Write(results, folder, withCharts && results.Interrupted is null, terminal.Warn);
        terminal.Line($"{Names.Of(results.Verdict)}: {results.Tally}. Report: {Path.Combine(folder, "index.html")}");
        return ExitCode.Of(results);
    }
}
