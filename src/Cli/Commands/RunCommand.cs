using Mms.Harness.Formats;
using Mms.Harness.Reports;
using Mms.Harness.Results;
using Mms.Harness.Running;
using Mms.Harness.StudyFiles;

namespace Mms.Cli;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string[]> paths = new("PATH") { Description = "Study files, or folders of them.", Arity = ArgumentArity.OneOrMore };
        var (output, plugin, jobs, checks) = (Options.Out(), Options.Plugin(), Options.Jobs(), Options.Checks("Only these checks."));
        Option<string> baselines = new("--baselines") { Description = "Compare with the baselines in this folder.", HelpName = "DIR" };
        Option<string> against = new("--against")
        {
            Description = "Compare with this scheme's baseline on the same problem.",
            HelpName = "SCHEME",
        };
        Option<string> ratio = new("--max-ratio")
        {
            Description = "With --against: fail if an error is more than R times the other scheme's.",
            HelpName = "R",
        };
        Option<string> shard = new("--shard")
        {
            Description = "Run share I of N, counted from 1; 'mms merge' joins the shares.",
            HelpName = "I/N",
        };
        Option<bool> noCharts = new("--no-charts") { Description = "Leave out charts and pictures." };
        Command command = new("run", "Run studies and write the report. A study with a 'command' runs that program.")
        {
            paths, output, baselines, checks, jobs, plugin, against, ratio, shard, noCharts,
        };
        var settle = new SettleOptions(command, byDefault: false);
        command.SetAction(parsed =>
        {
            var (folder, rival, limit) = (parsed.GetValue(baselines), parsed.GetValue(against), parsed.Positive(ratio));
            var options = new RunOptions
            {
                Checks = parsed.GetValue(checks) is { } list ? Options.CheckList(list, CheckNames.All).ToHashSet() : null,
                Baselines = folder,
                Against = rival is not null ? new(rival, folder ?? "baselines", limit) : limit is null ? null
                    : throw new InputException("--max-ratio needs --against"),
                Logs = Path.Combine(parsed.GetRequiredValue(output), "logs"),
            };
            var (share, batch) = (ParseShare(parsed.GetValue(shard)), Options.Batch(parsed.GetValue(jobs)));
            var settling = settle.Read(parsed);
            var suite = StudyFolder.Load(parsed.GetRequiredValue(paths), Plugins.Catalog(parsed.GetValue(plugin))).With(settling);
            return Execute(terminal, suite with { Share = share, SolversRunTogether = parsed.GetValue(jobs) > 1 }, options, batch,
                parsed.GetRequiredValue(output), !parsed.GetValue(noCharts));
        });
        return command;
    }

    public static int Execute(Terminal terminal, Suite suite, RunOptions options, Batch batch, string folder, bool withCharts)
    {
        // Before the work, so that none is done for a report that cannot be kept.
        Files.RequireWritable(folder);
        terminal.Interruption?.Arm();
        Report.WarmUp(withCharts);
        var watched = options with { Cancellation = terminal.Cancellation, Progress = terminal.Note, Announce = terminal.Note };
        return terminal.Publish(suite.Run(watched, batch), folder, withCharts);
    }

    private static (int Index, int Count)? ParseShare(string? text) => text is null ? null
        : text.Split('/') is [var first, var second] && int.TryParse(first, out var index) && int.TryParse(second, out var count)
        && index >= 1 && index <= count ? (index, count)
        : throw new InputException($"--shard needs I/N with I from 1 to N, as in 2/4, not '{text.Shortened()}'");
}
