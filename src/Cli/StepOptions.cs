using Mms.Harness.Formats;

namespace Mms.Cli;

/// <summary>How the rows of a table say which grid they are from.</summary>
internal sealed class StepOptions
{
    private readonly Option<string> step = new("--step") { Description = "The column of steps [default: h].", HelpName = "COL" };
    private readonly Option<string> cells = new("--cells")
    {
        Description = "A column of total cell counts, in place of steps.",
        HelpName = "COL",
    };
    private readonly Option<int?> dimension = new("--dimension") { Description = "The dimension that those cells fill.", HelpName = "D" };

    public StepOptions(Command command) => Array.ForEach<Option>([step, cells, dimension], command.Add);

    public StepColumn Read(ParseResult parsed) => (parsed.GetValue(step), parsed.GetValue(cells), parsed.GetValue(dimension)) switch
    {
        (var name, null, null) => new(name ?? "h", null),
        (null, { } name, >= 1 and <= 4 and var d) => new(name, d),
        (null, not null, _) =>
            throw new InputException(
                "--cells needs --dimension, from 1 to 4: the same counts give another order in each dimension; for cells along one axis, give 1"),
        _ => throw new InputException("give either --step, or --cells with --dimension"),
    };
}
