using Mms.Harness.Plans;

namespace Mms.Cli;

/// <summary>Whether a command settles inconclusive verdicts, and within what budget.</summary>
internal sealed class SettleOptions(bool byDefault)
{
    private readonly Option<bool> toggle = byDefault
        ? new("--no-settle") { Description = "Add no finer levels where a verdict is inconclusive." }
        : new("--settle") { Description = "While a verdict is inconclusive and finer levels can help, add one." };

    private readonly Option<string> time = new("--settle-time")
    {
        Description = "The seconds that one run may spend on added levels "
            + $"[default: {Settling.DefaultSeconds.Show()}].",
        HelpName = "S",
    };

    private readonly Option<string> memory = new("--settle-memory")
    {
        Description = $"The gigabytes that an added level may need [default: {Settling.DefaultGigabytes.Show()}].",
        HelpName = "GB",
    };

    public void AddTo(Command command)
    {
        command.Add(toggle);
        command.Add(time);
        command.Add(memory);
    }

    public Settling? Read(ParseResult parsed)
    {
        var seconds = parsed.Positive(time);
        var gigabytes = parsed.Positive(memory);
        var settles = parsed.GetValue(toggle) != byDefault;
        if (settles)
        {
            return Settling.Within(seconds, gigabytes);
        }
        if (seconds is not null || gigabytes is not null)
        {
            var when = byDefault ? "with" : "without";
            throw new InputException($"a budget for settling has no effect {when} {toggle.Name}");
        }
        return null;
    }
}
