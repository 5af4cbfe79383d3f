using Mms.Harness.Formats;
using Mms.Harness.Running;

namespace Mms.Cli;

/// <summary>The options that several commands share.</summary>
internal static class Options
{
    public static Option<bool> Json() => new("--json") { Description = "Print JSON." };

    public static Option<string> Out() =>
        new("--out") { Description = "The folder for the report.", HelpName = "DIR", DefaultValueFactory = _ => "mms-report" };

    public static Option<string[]> Plugin() =>
        new("--plugin") { Description = "An assembly with schemes of your own. Its code is run.", HelpName = "X.dll" };

    public static Option<int?> Jobs() =>
        new("--jobs") { Description = "How many runs at once, as memory allows [default: one for each core].", HelpName = "N" };

    public static Option<string> Checks(string description) => new("--checks") { Description = description, HelpName = "a,b" };

    public static Batch Batch(int? jobs) =>
        jobs < 1 ? throw new InputException("--jobs must be 1 or more") : new(jobs ?? Environment.ProcessorCount);

    public static List<string> List(string text) =>
        [.. text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)];

    public static List<string> CheckList(string text, IEnumerable<string> known) =>
        List(text) is [_, ..] and var names
            ? [.. names.Select(name => Names.Choose("check", name, known)).Distinct()]
            : throw new InputException("--checks names no check");

    /// <summary>A comma is a decimal mark here too.</summary>
    public static double? Positive(this ParseResult parsed, Option<string> option) => parsed.GetValue(option) is not { } text ? null
        : Numbers.TryParse(text, out var value) && value > 0 && double.IsFinite(value) ? value
        : throw new InputException($"{option.Name} needs a positive number, not '{text.Shortened()}'");
}
