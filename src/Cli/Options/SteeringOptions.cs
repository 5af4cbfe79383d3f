using System.Globalization;

namespace Mms.Cli;

/// <summary>The options that steer the battery.</summary>
internal sealed class SteeringOptions
{
    private readonly Option<string> dimensions = new("--dimensions")
    {
        Description = "The dimensions to try [default: all].",
        HelpName = "1,2",
    };

    private readonly Option<string> grids = new("--grids")
    {
        Description = "The grids to try, of uniform, mapped, rough, delaunay and curved [default: all].",
        HelpName = "a,b",
    };

    private readonly Option<string> cells = new("--cells")
    {
        Description = "The levels, as cells along an axis.",
        HelpName = "8,16,32",
    };

    private readonly Option<bool?> topics = new("--topics")
    {
        Description = "Add dominant convection, and each feature that the scheme accepts; '--topics false' leaves "
            + "them out [default: if it accepts any].",
    };

    public void AddTo(Command command)
    {
        command.Add(dimensions);
        command.Add(grids);
        command.Add(cells);
        command.Add(topics);
    }

    public BatteryOptions Read(ParseResult parsed) => new()
    {
        Dimensions = Integers(parsed, dimensions),
        Grids = parsed.GetValue(grids) is { } text ? Options.List(text) : null,
        Cells = Integers(parsed, cells),
        Topics = parsed.GetValue(topics),
    };

    private static List<int>? Integers(ParseResult parsed, Option<string> option)
    {
        int Integer(string item) => int.TryParse(item, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw new InputException($"{option.Name} needs whole numbers, not '{item.Shortened()}'");

        return parsed.GetValue(option) is { } text ? Options.List(text).ConvertAll(Integer) : null;
    }
}
