using Mms.Harness.Baselines;
using Mms.Harness.Plans;
using Mms.Harness.Results;
using Mms.Harness.StudyFiles;

namespace Mms.Cli;

internal sealed class RunCommand(Terminal terminal)
{
    private readonly Argument<string[]> paths = Options.Studies("PATH");
    private readonly Option<string> output = Options.Out();
    private readonly Option<string> checks = Options.Checks("Only these checks.");
    private readonly Option<int?> jobs = Options.Jobs();
    private readonly Option<string[]> plugin = Options.Plugin();

    private readonly Option<string> baselines = new("--baselines")
    {
        Description = "Compare with the baselines in this folder.",
        HelpName = "DIR",
    };

    private readonly Option<string> against = new("--against")
    {
        Description = "Compare with this scheme's baseline on the same problem.",
        HelpName = "SCHEME",
    };

    private readonly Option<string> maxRatio = new("--max-ratio")
    {
        Description = "With --against: fail if an error is more than R times the other scheme's.",
        HelpName = "R",
    };

    private readonly Option<string> shard = new("--shard")
    {
        Description = "Run share I of N, counted from 1; 'mms merge' joins the shares.",
        HelpName = "I/N",
    };

    private readonly Option<bool> noCharts = new("--no-charts") { Description = "Leave out charts and pictures." };
    private readonly SettleOptions settle = new(byDefault: false);

    public Command Create()
    {
        Command command = new("run", "Run studies and write the report. A study with a 'command' runs that program.")
        {
            paths, output, baselines, checks, jobs, plugin, against, maxRatio, shard, noCharts,
        };
        settle.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var folder = parsed.GetRequiredValue(output);
        var options = ReadRunOptions(parsed, folder);
        var share = ReadShare(parsed);
        var batch = parsed.Batch(jobs);
        var settling = settle.Read(parsed);
        var studies = StudyFolder.Load(parsed.GetRequiredValue(paths), parsed.Catalog(plugin));
        var suite = studies.With(settling) with { Share = share, SolversRunTogether = parsed.GetValue(jobs) > 1 };
        return terminal.RunAndPublish(suite, options, batch, folder, withCharts: !parsed.GetValue(noCharts));
    }

    private RunOptions ReadRunOptions(ParseResult parsed, string folder)
    {
        var greatestRatio = parsed.Positive(maxRatio);
        return new()
        {
            Checks = parsed.GetValue(checks) is { } list ? Options.CheckList(list, CheckNames.All).ToHashSet() : null,
            Baselines = parsed.GetValue(baselines),
            Against = ReadRival(parsed, greatestRatio),
            Logs = Path.Combine(folder, "logs"),
        };
    }

    private Rival? ReadRival(ParseResult parsed, double? greatestRatio)
    {
        if (parsed.GetValue(against) is { } scheme)
        {
            return new(scheme, parsed.GetValue(baselines) ?? Options.DefaultBaselines, greatestRatio);
        }
        if (greatestRatio is not null)
        {
            throw new InputException("--max-ratio needs --against");
        }
        return null;
    }

    private (int Index, int Count)? ReadShare(ParseResult parsed)
    {
        if (parsed.GetValue(shard) is not { } text)
        {
            return null;
        }
        if (text.Split('/') is [var first, var second]
            && int.TryParse(first, out var index)
            && int.TryParse(second, out var count)
            && 1 <= index && index <= count)
        {
            return (index, count);
        }
        throw new InputException($"--shard needs I/N with I from 1 to N, as in 2/4, not '{text.Shortened()}'");
    }
}
