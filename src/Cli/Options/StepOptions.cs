using Mms.Harness.Formats;

namespace Mms.Cli;

/// <summary>How the rows of a table say which grid they are from.</summary>
internal sealed class StepOptions
{
    private readonly Option<string> step = new("--step")
    {
        Description = "The column of steps [default: h].",
        HelpName = "COL",
    };

    private readonly Option<string> cells = new("--cells")
    {
        Description = "A column of total cell counts, in place of steps.",
        HelpName = "COL",
    };

    private readonly Option<int?> dimension = new("--dimension")
    {
        Description = "The dimension that those cells fill.",
        HelpName = "D",
    };

    public void AddTo(Command command)
    {
        command.Add(step);
        command.Add(cells);
        command.Add(dimension);
    }

    public StepColumn Read(ParseResult parsed)
    {
        var stepColumn = parsed.GetValue(step);
        var cellColumn = parsed.GetValue(cells);
        var cellDimension = parsed.GetValue(dimension);
        if (cellColumn is null && cellDimension is null)
        {
            return new(stepColumn ?? "h", Dimension: null);
        }
        if (cellColumn is null || stepColumn is not null)
        {
            throw new InputException("give either --step, or --cells with --dimension");
        }
        if (cellDimension is null or < 1 or > 4)
        {
            throw new InputException("--cells needs --dimension, from 1 to 4: "
                + "the same counts give another order in each dimension; for cells along one axis, give 1");
        }
        return new(cellColumn, cellDimension);
    }
}
